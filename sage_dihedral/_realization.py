r"""
Recover a planar diagram from its lists of overstrands and signs

The lists do not say in which order an arc meets the crossings beneath it, and for
most lists no order is planar. We draw the knot one passage at a time. The pen can
cross only what borders the region it is in, which rarely leaves a choice; where it
does, we backtrack.

EXAMPLES::

    sage: from sage_dihedral._realization import realize
    sage: realize([2, 0, 1], [1, 1, 1]).link.crossing_count()
    3
    sage: realize([2, 0, 1], [1, 1, -1])
    Traceback (most recent call last):
    ...
    ValueError: the overstrands and signs come from no knot diagram: no drawing of them is planar
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ._checks import LimitError, check_crossings, integers
from ._diagram import KnotDiagram, LinkDiagram, entry_dart

# The search gives up after this many steps along the borders of regions.
MAX_STEPS = 20_000_000

# Passage 2c goes under at crossing c, and 2c + 1 over. These two are the ends of the curve.
_START, _PEN = -1, -2

# A crossing to make, and the passage after which it meets the curve drawn so far.
_Move = tuple[int, int | None]


def realize(overstrands: Any, signs: Any) -> KnotDiagram:
    """Return a diagram with these lists, or say why there is none."""
    overs, epsilons = integers(overstrands, "overstrands"), integers(signs, "signs")
    n = len(overs)
    check_crossings(n)
    if len(epsilons) != n:
        raise ValueError(f"there are {n} overstrands but {len(epsilons)} signs")
    for over, sign in zip(overs, epsilons, strict=True):
        if not 0 <= over < n:
            raise ValueError(f"an overstrand must be an arc from 0 to {n - 1}, not {over}")
        if sign not in (1, -1):
            raise ValueError(f"a sign must be 1 or -1, not {sign}")
    passages = _Drawing(overs, epsilons).search() if n else []
    darts = [entry_dart(x >> 1, epsilons[x >> 1], bool(x & 1)) for x in passages]
    return LinkDiagram.from_darts([darts]).knot()


class _Drawing:
    """
    The curve drawn so far, as a doubly linked list of passages.

    A crossing is made when the later of its two arcs is drawn. Until then, its
    under-passage is just a mark on the curve, if it is there at all.
    """

    def __init__(self, overstrands: list[int], signs: list[int]) -> None:
        self._overstrands, self._signs = overstrands, signs
        self._next, self._previous = {_START: _PEN}, {_PEN: _START}
        self._arc_after = {_START: 0}
        self._arc = 0
        self._marks_ahead = [0] * (len(signs) + 1)
        for crossing, over in enumerate(overstrands):
            self._marks_ahead[over] += crossing < over
        self._steps = 0

    def search(self) -> list[int]:
        """Return the passages of a planar drawing, in order."""
        trail: list[tuple[_Move, list[_Move]]] = []
        moves = self._moves()
        while self._arc < len(self._signs) or all(x != _START for x, _ in self._border()):
            while not moves:
                if not trail:
                    raise ValueError(
                        "the overstrands and signs come from no knot diagram: "
                        "no drawing of them is planar"
                    )
                move, moves = trail.pop()
                self._undo(move)
            move = moves.pop()
            trail.append((move, moves))
            self._make(move)
            moves = self._moves()
        passages = [self._next[_START]]
        while passages[-1] != _PEN:
            passages.append(self._next[passages[-1]])
        return passages[:-1]

    def _border(self) -> Iterator[tuple[int, int]]:
        """Yield each passage reached, and the direction, going round with the region at left."""
        passage, direction = _PEN, -1
        while True:
            passage = (self._next if direction == 1 else self._previous)[passage]
            self._steps += 1
            yield passage, direction
            if passage == _PEN:
                return
            if passage == _START:
                direction = 1
            elif passage ^ 1 in self._next:
                direction *= self._signs[passage >> 1] * (1 if passage & 1 else -1)
                passage ^= 1

    def _moves(self) -> list[_Move]:
        if self._steps > MAX_STEPS:
            raise LimitError(
                f"no planar drawing of the overstrands and signs was found in {MAX_STEPS:,} "
                "steps, so they may come from no knot; give the knot by its PD code instead"
            )
        arc, signs, overstrands = self._arc, self._signs, self._overstrands
        if arc == len(signs):
            return []
        if self._marks_ahead[arc]:
            return [
                (x >> 1, None)
                for x, direction in self._border()
                if x >= 0
                and x ^ 1 not in self._next
                and overstrands[x >> 1] == arc
                and direction == signs[x >> 1]
            ]
        if overstrands[arc] > arc:
            return [(arc, None)]
        edges = [
            self._previous[x] if direction == 1 else x
            for x, direction in self._border()
            if direction == -signs[arc]
        ]
        return [(arc, x) for x in edges if self._arc_after[x] == overstrands[arc]]

    def _make(self, move: _Move) -> None:
        crossing, place = move
        if crossing < self._arc:
            self._insert(2 * crossing + 1, self._previous[_PEN], self._arc)
            self._marks_ahead[self._arc] -= 1
            return
        if place is not None:
            self._insert(2 * crossing + 1, place, self._overstrands[crossing])
        self._arc += 1
        self._insert(2 * crossing, self._previous[_PEN], self._arc)

    def _undo(self, move: _Move) -> None:
        crossing, place = move
        last = self._previous[_PEN]
        self._remove(last)
        if last & 1:
            self._marks_ahead[self._arc] += 1
            return
        self._arc -= 1
        if place is not None:
            self._remove(2 * crossing + 1)

    def _insert(self, passage: int, before: int, arc: int) -> None:
        after = self._next[before]
        self._next[before] = self._previous[after] = passage
        self._next[passage], self._previous[passage] = after, before
        self._arc_after[passage] = arc

    def _remove(self, passage: int) -> None:
        before, after = self._previous.pop(passage), self._next.pop(passage)
        self._next[before], self._previous[after] = after, before
