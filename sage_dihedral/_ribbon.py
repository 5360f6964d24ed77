r"""
The ribbon obstruction, with its reason and its witnesses
"""

from __future__ import annotations

from typing import NamedTuple

from ._checkerboard import Checkerboard
from ._checks import LimitError, brief, counted, integer
from ._colorings import Colorings
from ._cover import DihedralCover
from ._diagram import KnotDiagram
from ._ribbon_search import ColoringClass, SubgroupSearch
from ._sage import ZZ, Integer, Rational, SageObject

DEFAULT_MAX_STEPS = 200_000


class RibbonWitness(NamedTuple):
    r"""
    A character `\chi^k` that cannot extend over a homotopy-ribbon disk.

    Its ``value`` `\sigma_k + \sigma(K)` is not an integer, or exceeds ``bound``,
    which is `1 + \eta_k`, in absolute value. ``cover`` has the coloring `\chi`.

    EXAMPLES::

        sage: from sage_dihedral import knot
        sage: witness = knot("12a_169").dihedral_ribbon_obstruction().witnesses()[0]
        sage: witness.cover.degree(), abs(witness.value), witness.bound
        (7, 3, 1)
    """

    cover: DihedralCover
    k: Integer
    value: Rational
    bound: Integer


class RibbonObstruction(SageObject):
    r"""
    The outcome of the test for being homotopy-ribbon.

    It is true if the knot is proved not to be homotopy-ribbon, and so not ribbon.
    If it is false, nothing is proved.

    EXAMPLES::

        sage: from sage_dihedral import knot
        sage: knot("4_1").dihedral_ribbon_obstruction()
        Not homotopy-ribbon: the determinant 5 is not a square
        sage: bool(knot("6_1").dihedral_ribbon_obstruction())
        False
    """

    def __init__(self, knot: KnotDiagram, max_steps: int = DEFAULT_MAX_STEPS) -> None:
        max_steps = integer(max_steps, "max_steps")
        if max_steps < 0:
            raise ValueError(f"max_steps must not be negative, but it is {max_steps}")
        self._link, self._obstructed, self._complete = knot.link, True, True
        self._failures: list[ColoringClass] = []
        self._generators: list[ColoringClass] | None = None
        determinant = Colorings(knot).determinant()
        if not determinant.is_square():
            self._reason = f"the determinant {brief(determinant)} is not a square"
        elif len(knot) and (signature := Checkerboard(knot).knot_signature()):
            self._reason = f"the signature is {signature}, not 0"
        else:
            self._search(knot, int(determinant.isqrt()), max_steps)

    def _search(self, knot: KnotDiagram, m: int, max_steps: int) -> None:
        search = SubgroupSearch(knot, m, max_steps)
        try:
            self._generators = search.run()
        except LimitError as error:
            self._complete = False
            self._reason = f"the search stopped at a limit, as {error}"
        self._obstructed = self._complete and self._generators is None
        order = search.deciding_order
        self._failures = [
            (p, colors)
            for (p, colors), passes in search.verdicts.items()
            if not passes and order % p == 0
        ]
        if self._obstructed:
            self._reason = (
                f"every subgroup of order {order} of the characters has a member that fails "
                f"the signature test ({counted(len(self._failures), 'failing class')} of colorings)"
            )
        elif m == 1:
            self._reason = "the determinant is 1 and the signature 0, so there is nothing to test"
        elif self._complete:
            self._reason = f"a subgroup of order {m} of the characters passes the signature test"

    def __bool__(self) -> bool:
        return self._obstructed

    def _repr_(self) -> str:
        if self._obstructed:
            return f"Not homotopy-ribbon: {self._reason}"
        return f"{'No obstruction found' if self._complete else 'Undecided'}: {self._reason}"

    def _covers(self, classes: list[ColoringClass]) -> list[DihedralCover]:
        knot = self._link.knot()
        return [DihedralCover._of(knot, p, colors) for p, colors in classes]

    def reason(self) -> str:
        r"""
        Return why the knot is obstructed, or why it is not.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("9_1").dihedral_ribbon_obstruction().reason()
            'the signature is -8, not 0'
        """
        return self._reason

    def is_complete(self) -> bool:
        r"""
        Return whether the test ran to its end, and was not stopped by a limit.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: result = knot("9_46").dihedral_ribbon_obstruction(max_steps=2); result
            Undecided: the search stopped at a limit, as it needs more than max_steps=2 characters
            sage: result.is_complete(), bool(result)
            (False, False)
        """
        return self._complete

    def witnesses(self) -> list[RibbonWitness]:
        r"""
        Return the worst character of each class of colorings that failed in the search.

        If the characters obstruct the knot, then every candidate subgroup contains one
        of these. A witness alone proves nothing: the ribbon knot `9_{46}` has two.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: sorted(w.value for w in knot("9_46").dihedral_ribbon_obstruction().witnesses())
            [4/3, 5/3]
        """
        return [_worst_character(cover) for cover in self._covers(self._failures)]

    def passing_subgroup(self) -> list[DihedralCover] | None:
        r"""
        Return covers whose colorings generate a subgroup that passes, if one was found.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: [M.xi() for M in knot("9_46").dihedral_ribbon_obstruction().passing_subgroup()]
            [1]
        """
        return None if self._generators is None else self._covers(self._generators)


def _worst_character(cover: DihedralCover) -> RibbonWitness:
    pairs = zip(cover._signatures.twisted(), cover._signatures.nullities, strict=True)
    return max(
        (RibbonWitness(cover, ZZ(k), x, ZZ(1 + eta)) for k, (x, eta) in enumerate(pairs, start=1)),
        key=lambda witness: (witness.value not in ZZ, abs(witness.value) - witness.bound),
    )
