r"""
The search for a subgroup of characters that could extend over a homotopy-ribbon disk

If `K` is homotopy-ribbon then `\det K = m^2`, and the characters of the double branched
cover that extend form a subgroup of order `m`. Each of them but 0 *passes*: its
`\sigma + \sigma(K)` is an integer of absolute value at most `1 + \eta`.

A character is held as a coloring modulo `m` that gives arc 0 the color 0. A class of
`p`-colorings is then a cyclic subgroup of order `p`, and is tested as a whole.

EXAMPLES::

    sage: from sage_dihedral._ribbon_search import SubgroupSearch
    sage: from sage_dihedral._sage_links import diagram_of
    sage: SubgroupSearch(diagram_of("9_46").knot(), 3r, 1000r).run() is not None
    True
    sage: SubgroupSearch(diagram_of("12a_169").knot(), 7r, 1000r).run() is None
    True
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from math import gcd

from ._checkerboard import Checkerboard
from ._checks import MAX_P, LimitError, brief
from ._colorings import Coloring, Colorings, normal_form
from ._diagram import KnotDiagram
from ._linking import orders
from ._primes import split_off_primes
from ._sage import Integer
from ._signatures import Signatures

Character = tuple[int, ...]
Subgroup = frozenset[Character]
ColoringClass = tuple[int, Coloring]


class SubgroupSearch:
    """
    A search for a subgroup of order ``m`` that passes, in at most ``max_steps`` characters.

    ``verdicts`` records, for each class of colorings that was tested, whether it passes.
    """

    def __init__(self, diagram: KnotDiagram, m: int, max_steps: int) -> None:
        self._diagram, self._m = diagram, m
        self._max_steps = self._steps_left = max_steps
        self._colorings = Colorings(diagram)
        self._trivial = frozenset([(0,) * len(diagram)])
        self._candidates: dict[int, list[Character]] = {}
        self.verdicts: dict[ColoringClass, bool] = {}
        self.deciding_order = m

    @cached_property
    def _board(self) -> Checkerboard:
        return Checkerboard(self._diagram)

    def run(self) -> list[ColoringClass] | None:
        """
        Return generators of a subgroup that passes, or ``None`` if there is none.

        Each prime is tried alone first, since one may decide the matter even where
        another runs into a limit. Then ``deciding_order`` is its power in ``m``.
        """
        primes, rest = split_off_primes(Integer(self._m), MAX_P)
        powers = [int(prime ** Integer(self._m).valuation(prime)) for prime in primes]
        stopped = None
        if rest > 1:
            stopped = LimitError(f"the determinant has a prime factor past the limit of {MAX_P:,}")
        for power in sorted(powers):
            try:
                if self._find([power]) is None:
                    self.deciding_order = power
                    return None
            except LimitError as error:
                stopped = error
        if stopped:
            raise stopped
        generators = self._find(powers)
        return None if generators is None else [self._class_of(x) for x in generators]

    def _find(self, powers: list[int]) -> list[Character] | None:
        return self._complete(self._trivial, [], powers, None, set())

    def _complete(
        self,
        group: Subgroup,
        generators: list[Character],
        powers: list[int],
        candidates: list[Character] | None,
        seen: set[Subgroup],
    ) -> list[Character] | None:
        """Enlarge a subgroup that passes, until each of ``powers`` divides its order."""
        if not powers:
            return generators
        if len(group) % powers[0] == 0:
            return self._complete(group, generators, powers[1:], None, seen)
        if candidates is None:
            candidates = self._passing(powers[0])
        # A character that failed with this group, or led nowhere, is of no use in a larger one.
        for position, x in enumerate(candidates):
            larger = None if x in group else self._join(group, x)
            if larger is not None and larger not in seen:
                seen.add(larger)
                later = candidates[position + 1 :]
                found = self._complete(larger, [*generators, x], powers, later, seen)
                if found is not None:
                    return found
        return None

    def _passing(self, power: int) -> list[Character]:
        """Return a generator of each cyclic subgroup that passes and has order dividing ``power``."""
        if power not in self._candidates:
            found = []
            for p in reversed(orders(power)):
                classes = self._colorings.classes(p)
                self._spend(classes.count)
                scale = self._m // p
                found += [tuple(scale * c for c in x) for x in classes if self._passes((p, x))]
            self._candidates[power] = found
        return self._candidates[power]

    def _join(self, group: Subgroup, x: Character) -> Subgroup | None:
        """Return the subgroup generated by ``group`` and ``x``, if it passes."""
        members = []
        for y in self._cosets(group, x):
            self._spend(1)
            if not self._passes(self._class_of(y)):
                return None
            members.append(y)
        return group.union(members)

    def _cosets(self, group: Subgroup, x: Character) -> Iterator[Character]:
        multiple = x
        while multiple not in group:
            yield from (self._add(multiple, y) for y in group)
            multiple = self._add(multiple, x)

    def _add(self, x: Character, y: Character) -> Character:
        m = self._m
        return tuple([(a + b) % m for a, b in zip(x, y, strict=True)])

    def _class_of(self, x: Character) -> ColoringClass:
        scale = gcd(self._m, *x)
        p = self._m // scale
        return p, normal_form([c // scale for c in x], p)

    def _passes(self, coloring_class: ColoringClass) -> bool:
        if coloring_class not in self.verdicts:
            p, colors = coloring_class
            if p > MAX_P:
                raise LimitError(f"a character has order {brief(p)}, past the limit of {MAX_P:,}")
            self.verdicts[coloring_class] = (
                self._board.is_isotropic(p, colors)
                and Signatures(self._board, p, colors).genus_bound("characters") == 0
            )
        return self.verdicts[coloring_class]

    def _spend(self, steps: int) -> None:
        if steps > self._steps_left:
            raise LimitError(f"it needs more than max_steps={self._max_steps} characters")
        self._steps_left -= steps
