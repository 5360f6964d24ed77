r"""
The paper's objects as a user sees them: configuration diagrams and bounding chains
"""

from __future__ import annotations

from typing import Any

from ._chains import ChainSystem
from ._checks import UndefinedError, index
from ._plots.charts import plot_configurations
from ._sage import QQ, ZZ, Integer, Rational, SageObject

UNDEFINED = (
    "the branch curves are not rationally null-homologous in this cover, "
    "so they bound no chains and their linking numbers are undefined"
)


class ConfigurationDiagram(SageObject):
    r"""
    The configuration diagram of an arc: `q` arrows between vertices of a `p`-gon.

    Arrow `j` stands for the lift of the arc that lies on `K^j`, and joins the two
    sheets that meet there. The methods that take `j` give the paper's functions at
    the crossing where the arc ends.

    EXAMPLES::

        sage: from sage_dihedral import DihedralCover
        sage: M = DihedralCover.from_lists(5, [2, 3, 0, 1], [-1, 1, -1, 1], [0, 2, 1, 4])
        sage: M.configuration_diagram(0)
        Configuration diagram of arc 0, colored 0 modulo 5: 4 -> 1, 3 -> 2
    """

    def __init__(self, system: ChainSystem, arc: int) -> None:
        self._system, self._arc = system, arc

    def _repr_(self) -> str:
        arrows = ", ".join(f"{tail} -> {head}" for tail, head in self.arrows())
        return (
            f"Configuration diagram of arc {self._arc}, "
            f"colored {self.color()} modulo {self._system.p}: {arrows}"
        )

    def _latex_(self) -> str:
        return r"\{" + ", ".join(rf"{tail} \to {head}" for tail, head in self.arrows()) + r"\}"

    def _evaluate(self, function: Any, *curves: Any) -> Integer:
        count = self._system.q + 1
        return ZZ(function(self._arc, *[index(j, count, "a branch curve") for j in curves]))

    def color(self) -> Integer:
        r"""
        Return the color of the arc, the one vertex without an arrow.

        EXAMPLES::

            sage: from sage_dihedral import DihedralCover
            sage: M = DihedralCover.from_lists(5, [2, 3, 0, 1], [-1, 1, -1, 1], [0, 2, 1, 4])
            sage: M.configuration_diagram(1).color()
            2
        """
        return ZZ(self._system.colors[self._arc])

    def arrows(self) -> list[tuple[Integer, Integer]]:
        r"""
        Return the tail and head `(t_i^j, h_i^j)` of each arrow, for `j = 1, \dots, q`.

        EXAMPLES::

            sage: from sage_dihedral import DihedralCover
            sage: M = DihedralCover.from_lists(5, [2, 3, 0, 1], [-1, 1, -1, 1], [0, 2, 1, 4])
            sage: M.configuration_diagram(2).arrows()
            [(0, 2), (4, 3)]
        """
        system, i = self._system, self._arc
        return [(ZZ(system.tail(i, j)), ZZ(system.head(i, j))) for j in range(1, system.q + 1)]

    def a(self, j: int) -> Integer:
        r"""
        Return `a(i, j)`, the arrow of the over-arc that touches the head of arrow `j`.

        EXAMPLES::

            sage: from sage_dihedral import DihedralCover
            sage: M = DihedralCover.from_lists(5, [2, 3, 0, 1], [-1, 1, -1, 1], [0, 2, 1, 4])
            sage: [M.configuration_diagram(0).a(j) for j in range(3)]
            [1, 0, 1]
        """
        return self._evaluate(self._system.a, j)

    def b(self, j: int) -> Integer:
        r"""
        Return `b(i, j)`, the arrow of the over-arc that touches the tail of arrow `j`.

        EXAMPLES::

            sage: from sage_dihedral import DihedralCover
            sage: M = DihedralCover.from_lists(5, [2, 3, 0, 1], [-1, 1, -1, 1], [0, 2, 1, 4])
            sage: [M.configuration_diagram(0).b(j) for j in range(3)]
            [1, 2, 2]
        """
        return self._evaluate(self._system.b, j)

    def epsilon_a(self, j: int) -> Integer:
        r"""
        Return `\epsilon_a(i, j)`: 1 if head meets head, -1 if it meets a tail, else 0.

        EXAMPLES::

            sage: from sage_dihedral import DihedralCover
            sage: M = DihedralCover.from_lists(5, [2, 3, 0, 1], [-1, 1, -1, 1], [0, 2, 1, 4])
            sage: [M.configuration_diagram(0).epsilon_a(j) for j in range(3)]
            [-1, 0, 1]
        """
        return self._evaluate(self._system.epsilon_a, j)

    def epsilon_b(self, j: int) -> Integer:
        r"""
        Return `\epsilon_b(i, j)`: 1 if tail meets tail, -1 if it meets a head, else 0.

        EXAMPLES::

            sage: from sage_dihedral import DihedralCover
            sage: M = DihedralCover.from_lists(5, [2, 3, 0, 1], [-1, 1, -1, 1], [0, 2, 1, 4])
            sage: [M.configuration_diagram(0).epsilon_b(j) for j in range(3)]
            [1, 1, -1]
        """
        return self._evaluate(self._system.epsilon_b, j)

    def C_a(self, j: int, k: int) -> Integer:
        r"""
        Return `C_a(i, j, k)`, the constant from above in the equations for `\Sigma^k`.

        EXAMPLES::

            sage: from sage_dihedral import DihedralCover
            sage: M = DihedralCover.from_lists(5, [2, 3, 0, 1], [-1, 1, -1, 1], [0, 2, 1, 4])
            sage: [M.configuration_diagram(0).C_a(j, 0) for j in range(3)]
            [0, 1, 0]
        """
        return self._evaluate(self._system.C_a, j, k)

    def C_b(self, j: int, k: int) -> Integer:
        r"""
        Return `C_b(i, j, k)`, the constant from below in the equations for `\Sigma^k`.

        EXAMPLES::

            sage: from sage_dihedral import DihedralCover
            sage: M = DihedralCover.from_lists(5, [2, 3, 0, 1], [-1, 1, -1, 1], [0, 2, 1, 4])
            sage: [M.configuration_diagram(0).C_b(j, 2) for j in range(3)]
            [0, 0, -1]
        """
        return self._evaluate(self._system.C_b, j, k)

    def plot(self) -> Any:
        r"""
        Return a picture of the `p`-gon with its numbered arrows.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("4_1").dihedral_cover(5).configuration_diagram(0).plot()
            Graphics object consisting of ... graphics primitives
        """
        return plot_configurations(self._system, [self._arc])


class BoundingChain(SageObject):
    r"""
    A rational 2-chain `\Sigma^k` whose boundary is the branch curve `K^k`.

    Its cells are the lifts `B_i`, `R_i^j` and `L_i^j` of the wall beneath arc `i`.
    If the number `n` of crossings is odd, the cells are those of the diagram with a
    positive kink added just before arc 0, as arc `n`.

    EXAMPLES::

        sage: from sage_dihedral import DihedralCover
        sage: M = DihedralCover.from_lists(3, [2, 0, 1, 3], [1, 1, 1, 1], [0, 1, 2, 0])
        sage: M.bounding_chain(0)
        B_0 + B_1 + B_2 + B_3 + R_1^1 - L_1^1
        sage: latex(M.bounding_chain(1))
        R_{0}^{1} + L_{1}^{1} + L_{2}^{1} + L_{3}^{1}
    """

    def __init__(self, system: ChainSystem, k: int) -> None:
        solution = system.solution(k)
        if solution is None:
            raise UndefinedError(UNDEFINED)
        self._system, self._k, self._x = system, k, solution

    def _text(self, cell_format: str, is_latex: bool) -> str:
        from sage.misc.repr import repr_lincomb

        terms = [
            (
                cell_format.format(*cell).partition("^")[0]
                if cell[0] == "B"
                else cell_format.format(*cell),
                coefficient,
            )
            for cell, coefficient in self.cells().items()
        ]
        return str(repr_lincomb(terms, is_latex=is_latex, repr_monomial=str, strip_one=True))

    def _repr_(self) -> str:
        return self._text("{}_{}^{}", False)

    def _latex_(self) -> str:
        return self._text("{}_{{{}}}^{{{}}}", True)

    def coefficient(self, i: int, j: int) -> Rational:
        r"""
        Return `x_i^{k,j}`, the coefficient of `R_i^j`, for `1 \le j \le q`.

        EXAMPLES::

            sage: from sage_dihedral import DihedralCover
            sage: M = DihedralCover.from_lists(3, [2, 0, 1, 3], [1, 1, 1, 1], [0, 1, 2, 0])
            sage: [M.bounding_chain(0).coefficient(i, 1) for i in range(4)]
            [0, 1, 0, 0]
        """
        if not index(j, self._system.q + 1, "j"):
            raise ValueError("j must be at least 1: the curve K^0 has no cells R and L")
        return self._x[index(i, self._system.n, "the arc")][j - 1]

    def cells(self) -> dict[tuple[str, int, int], Rational]:
        r"""
        Return the non-zero coefficients, by ``('B', i, 0)``, ``('R', i, j)`` and ``('L', i, j)``.

        EXAMPLES::

            sage: from sage_dihedral import DihedralCover
            sage: M = DihedralCover.from_lists(3, [2, 0, 1, 3], [1, 1, 1, 1], [0, 1, 2, 0])
            sage: M.bounding_chain(0).cells()['L', 1, 1]
            -1
        """
        cells = {("B", i, 0): QQ(self._k == 0) for i in range(self._system.n)}
        for i, row in enumerate(self._x):
            for j, x in enumerate(row, start=1):
                cells["R", i, j] = x
                cells["L", i, j] = int(j == self._k) - x
        return {cell: coefficient for cell, coefficient in cells.items() if coefficient}

    def intersection_numbers(self, j: int) -> list[Rational]:
        r"""
        Return `\operatorname{Int}(i, j, k)` for each crossing `i`.

        These count where a push-off of `K^j` meets the chain. For `j \ne k` their sum is
        `\operatorname{lk}(K^j, K^k)`; for `j = k` it includes the framing of an added kink.

        EXAMPLES::

            sage: from sage_dihedral import DihedralCover
            sage: M = DihedralCover.from_lists(3, [2, 0, 1, 3], [1, 1, 1, 1], [0, 1, 2, 0])
            sage: M.bounding_chain(0).intersection_numbers(1)
            [0, 1, 1, 0]
        """
        system = self._system
        j = index(j, system.q + 1, "a branch curve")
        return [system.intersection(i, j, self._k, self._x) for i in range(system.n)]
