r"""
The closed lifts of the components of a link to a dihedral cover
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ._checks import UndefinedError, check_unknowns, index, integer, listing
from ._diagram import KnotDiagram
from ._lifted_complex import LiftedComplex
from ._sage import ZZ, Infinity, Integer, Matrix, Rational, SageObject


class DihedralLifts:
    """The lifted complex of a colored component, with the lifts in the order that users see."""

    def __init__(self, knot: KnotDiagram, p: int, colors: Sequence[int]) -> None:
        self.knot, self.p, self.colors = knot, p, tuple(colors)
        self.key = (knot.link.pd_code(), knot.component, p, self.colors)
        check_unknowns(len(knot) * (p // 2), "the system for the lifted curves", "p is too large")
        self._color_of = {e: c for arc, c in zip(knot.arcs(), colors, strict=True) for e in arc}
        reflections = {c: tuple((2 * c - s) % p for s in range(p)) for c in set(colors)}
        permutations = {edge: reflections[c] for edge, c in self._color_of.items()}
        self.complex = LiftedComplex(knot.link, p, permutations)

    def of_component(self, component: Any, base_point: Any = None) -> list[LiftedCurve]:
        """Return the lifts: `K^0, \\dots, K^q`, or in the order of their least sheets."""
        link = self.knot.link
        component = index(component, len(link.components), "the component")
        edges = [link.labels[dart] for dart in link.components[component]]
        edge = edges[0] if base_point is None else integer(base_point, "a base point")
        if edge not in edges:
            raise ValueError(
                f"a base point of component {component} must be one of its edge labels "
                f"{listing(sorted(edges))}, not {edge}"
            )
        lifts = list(self.complex.lifts_at(edge).items())
        if component == self.knot.component:
            color = self._color_of[edge]
            lifts.sort(key=lambda lift: min((s - color) % self.p for s in lift[1]))
        return [LiftedCurve(self, component, number, sheets) for number, sheets in lifts]

    def of_components(self, components: list[Any], base_points: Any) -> list[list[LiftedCurve]]:
        """Return the lifts of several components, given base points for some of them."""
        if base_points is None:
            base_points = {}
        if not isinstance(base_points, Mapping):
            raise TypeError("base_points must be a dictionary from components to edge labels")
        for component in base_points:
            index(component, len(self.knot.link.components), "a key of base_points")
        return [self.of_component(c, base_points.get(c)) for c in components]

    def linking_matrix(self, rows: list[LiftedCurve], columns: list[LiftedCurve]) -> Matrix:
        """Return the linking numbers of two lists of lifts, or say which lifts have none."""
        for lift in rows + columns:
            if not lift.is_rationally_null_homologous():
                raise UndefinedError(
                    f"the linking numbers are undefined: the lift of component {lift._component} "
                    f"through sheet {lift._sheets[0]} is not rationally null-homologous"
                )
        return self.complex.linking[0].matrix_from_rows_and_columns(
            [lift._number for lift in rows], [lift._number for lift in columns]
        )


class LiftedCurve(SageObject):
    r"""
    A closed lift, to a dihedral cover, of a component of a link.

    EXAMPLES:

    The axis of the trefoil braid `\sigma_1^3` has one lift, which goes round three times::

        sage: from sage_dihedral import link
        sage: M = link([1, 1, 1, 2, 1, 1, 2]).dihedral_cover(3, branch=0)
        sage: M.lifts(1)
        [Lift of component 1 through sheets 0, 1 and 2]
        sage: M.lifts(0)
        [Lift of component 0 through sheet 0, Lift of component 0 through sheets 1 and 2]
    """

    def __init__(
        self, lifts: DihedralLifts, component: int, number: int, sheets: list[int]
    ) -> None:
        self._lifts, self._component, self._number, self._sheets = lifts, component, number, sheets

    def _repr_(self) -> str:
        noun = "sheet" if len(self._sheets) == 1 else "sheets"
        return f"Lift of component {self._component} through {noun} {listing(self._sheets)}"

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, LiftedCurve)
            and self._number == other._number
            and self._lifts.key == other._lifts.key
        )

    def __hash__(self) -> int:
        return hash((self._number, self._lifts.p))

    def component(self) -> Integer:
        r"""
        Return the number of the component that this curve covers.

        EXAMPLES::

            sage: from sage_dihedral import link
            sage: M = link([1, 1, 1, 2, 1, 1, 2]).dihedral_cover(3, branch=0)
            sage: M.lifts(1)[0].component()
            1
        """
        return ZZ(self._component)

    def sheets(self) -> tuple[Integer, ...]:
        r"""
        Return the sheets that the curve lies in, or between, above the base point.

        EXAMPLES::

            sage: from sage_dihedral import link
            sage: M = link([1, 1, 1, 2, 2]).dihedral_cover(3, branch=0)
            sage: sorted(len(lift.sheets()) for lift in M.lifts(1))
            [1, 2]
        """
        return tuple(map(ZZ, self._sheets))

    def branching_index(self) -> Integer:
        r"""
        Return the number of sheets that meet along the curve.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: [lift.branching_index() for lift in knot("4_1").dihedral_cover(5).lifts(0)]
            [1, 2, 2]
        """
        return ZZ(self._lifts.complex.branching_indices[self._number])

    def degree(self) -> Integer:
        r"""
        Return how many times the curve goes round its component before it closes up.

        EXAMPLES::

            sage: from sage_dihedral import link
            sage: link([1, 1, 1, 2, 1, 1, 2]).dihedral_cover(3, branch=0).lifts(1)[0].degree()
            3
        """
        return len(self._sheets) // self.branching_index()

    def is_rationally_null_homologous(self) -> bool:
        r"""
        Return whether a multiple of the curve bounds, so that it has linking numbers.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: sorted(M.lifts(0)[0].is_rationally_null_homologous()
            ....:        for M in knot("9_46").dihedral_covers(3))
            [False, True, True, True]
        """
        return self._lifts.complex.linking[1][self._number]

    def linking_number(self, other: LiftedCurve) -> Rational:
        r"""
        Return the linking number with another lift, or ``Infinity`` if it is undefined.

        With itself, a curve has its self-linking number in the blackboard framing.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: K0, K1 = knot("3_1").dihedral_cover(3).lifts(0)
            sage: K0.linking_number(K1)
            2
        """
        if not isinstance(other, LiftedCurve):
            raise TypeError(f"a linking number needs another lifted curve, not {other!r}")
        if other._lifts.key != self._lifts.key:
            raise ValueError("the two curves lie in different covers")
        if self.is_rationally_null_homologous() and other.is_rationally_null_homologous():
            return self._lifts.complex.linking[0][self._number, other._number]
        return Infinity
