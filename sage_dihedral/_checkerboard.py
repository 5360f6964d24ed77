r"""
The checkerboard shading of a knot diagram, its Goeritz form and its Dehn colors

EXAMPLES::

    sage: from sage_dihedral._checkerboard import Checkerboard
    sage: from sage_dihedral._sage_links import diagram_of
    sage: board = Checkerboard(diagram_of("3_1").knot())
    sage: board.shaded, board.unshaded, board.knot_signature()
    (3, 2, -2)
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from ._diagram import KnotDiagram, regions
from ._inertia import SparseForm, add_entry, sparse_inertia
from ._sage import QQ


class Crossing(NamedTuple):
    """The regions at a crossing, anticlockwise; ``s`` is 1 if ``u`` is corner 0, else -1."""

    u: int
    a: int
    v: int
    b: int
    s: int


class Checkerboard:
    """
    A shading of a diagram with at least one crossing.

    The ``shaded`` and the ``unshaded`` regions are each numbered from 0. The more
    numerous kind is shaded, which keeps `H` small, unless ``swap`` is set.
    """

    def __init__(self, diagram: KnotDiagram, swap: bool = False) -> None:
        self.diagram = diagram
        region, count = regions(diagram.alone().mates())
        self._tree = _spanning_tree(diagram, region, count)
        side = [0] * count
        for child, parent, _ in self._tree:
            side[child] = 1 - side[parent]
        dark = int(2 * sum(side) > count) ^ swap
        self._shaded_regions = [f for f in range(count) if side[f] == dark]
        others = [f for f in range(count) if side[f] != dark]
        self.shaded, self.unshaded = len(self._shaded_regions), len(others)
        number = {f: i for kind in (self._shaded_regions, others) for i, f in enumerate(kind)}
        self.crossings = []
        for corner in range(0, len(region), 4):
            w, x, y, z = [number[f] for f in region[corner : corner + 4]]
            first_is_shaded = side[region[corner]] == dark
            self.crossings.append(
                Crossing(w, x, y, z, 1) if first_is_shaded else Crossing(x, y, z, w, -1)
            )

    @cached_property
    def goeritz_signature(self) -> int:
        r"""The signature of `G = \sum s (x_u - x_v)^2`."""
        rows: SparseForm = [{} for _ in range(self.shaded)]
        for u, _, v, _, s in self.crossings:
            weight = QQ(s)
            for i, j in ((u, v), (v, u)):
                add_entry(rows, i, i, weight)
                add_entry(rows, i, j, -weight)
        return sparse_inertia(rows)[0]

    def knot_signature(self) -> int:
        """Return the signature of the knot, by the formula of Gordon and Litherland."""
        pairs = zip(self.crossings, self.diagram.signs, strict=True)
        return self.goeritz_signature - sum(sign for crossing, sign in pairs if crossing.s == sign)

    def dehn_colors(self, p: int, colors: Sequence[int]) -> list[int]:
        """Return the Dehn colors of the shaded regions; across an edge they add up to its color."""
        dehn = [0] * (self.shaded + self.unshaded)
        for child, parent, arc in self._tree:
            dehn[child] = (colors[arc] - dehn[parent]) % p
        return [dehn[f] for f in self._shaded_regions]

    def is_isotropic(self, p: int, colors: Sequence[int]) -> bool:
        """Return whether the character of a coloring has self-linking 0, `G(D, D)/p^2` modulo 1."""
        dehn = self.dehn_colors(p, colors)
        return sum(s * (dehn[u] - dehn[v]) ** 2 for u, _, v, _, s in self.crossings) % p**2 == 0


def _spanning_tree(
    diagram: KnotDiagram, region: list[int], count: int
) -> list[tuple[int, int, int]]:
    """Return each region but the first, after a neighbor, with it and the arc between them."""
    neighbors: list[list[tuple[int, int]]] = [[] for _ in range(count)]
    for i, over in enumerate(diagram.overstrands):
        for slot, arc in enumerate((i, over, (i + 1) % len(diagram), over)):
            neighbors[region[4 * i + slot]].append((region[4 * i + (slot - 1) % 4], arc))
    tree = [(0, 0, 0)]
    seen = {0}
    for parent, _, _ in tree:
        for child, arc in neighbors[parent]:
            if child not in seen:
                seen.add(child)
                tree.append((child, parent, arc))
    return tree[1:]
