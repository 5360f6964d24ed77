r"""
The methods that importing the package adds to Sage's ``Link``, and so to ``Knot``
"""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from . import _linking
from ._checkerboard import Checkerboard
from ._checks import check_matrix_degree, degree
from ._colorings import Classes, Colorings
from ._cover import CoverIterator, DihedralCover, branch_knot
from ._diagram import KnotDiagram
from ._primes import prime_factors
from ._ribbon import DEFAULT_MAX_STEPS, RibbonObstruction
from ._sage import Infinity, Integer, Link, Rational
from ._sage_links import diagram_of
from ._signatures import Signatures

_Function = TypeVar("_Function", bound=Callable[..., Any])
_METHODS: list[Callable[..., Any]] = []


def _method(function: _Function) -> _Function:
    _METHODS.append(function)
    return function


def install() -> None:
    """Add the methods to ``Link``, without replacing any of Sage's."""
    for function in _METHODS:
        name = function.__name__
        if getattr(getattr(Link, name, function), "__module__", None) == __name__:
            setattr(Link, name, function)
        else:
            warnings.warn(f"Link.{name} exists already, and is left as it is", stacklevel=2)


def _knot_and_classes(link: Link, p: int) -> tuple[KnotDiagram, Classes]:
    knot = diagram_of(link).knot()
    return knot, Colorings(knot).classes(degree(p)).within_limit()


def _all_signatures(link: Link, p: int) -> Iterator[Signatures]:
    knot, classes = _knot_and_classes(link, p)
    if classes.count:
        board = Checkerboard(knot)
        yield from (Signatures(board, classes.p, colors) for colors in classes)


@_method
def dihedral_linking(self: Link, p: int) -> list[tuple[Rational, ...]]:
    r"""
    Return the `p`-dihedral linking invariant of each class of `p`-colorings.

    A coloring `\rho` gives a `p`-fold cover of `S^3`, in which the knot lifts to curves
    `K^0, \dots, K^q`, with `q = (p - 1)/2`. The invariant `DLN(K, \rho)` of [CCCGK]_ is the
    multiset of the `\operatorname{lk}(K^j, K^k)` with `j < k`.

    INPUT:

    - ``p`` -- an odd integer, at least 3; it need not be prime

    OUTPUT:

    A sorted list with a sorted tuple of rationals for each class. An undefined
    linking number is ``Infinity``. The list is an invariant of the knot, and its
    numbers change sign in the mirror image.

    EXAMPLES::

        sage: import sage_dihedral
        sage: K = Knot(BraidGroup(2)([1, 1, 1]))
        sage: K.dihedral_linking(3), K.mirror_image().dihedral_linking(3)
        ([(2,)], [(-2,)])
        sage: K.dihedral_linking(5)
        []
        sage: sage_dihedral.knot("12n_388").dihedral_linking(3)
        [(0,), (2,), (4,), (6,)]
        sage: K.dihedral_linking(6)
        Traceback (most recent call last):
        ...
        ValueError: p must be odd and at least 3, not 6
    """
    check_matrix_degree(degree(p))
    knot, classes = _knot_and_classes(self, p)
    return sorted(_linking.linking_numbers(knot, classes.p, colors) for colors in classes)


@_method
def total_dihedral_linking(
    self: Link, max_prime: int | None = None
) -> dict[Integer, list[tuple[Rational, ...]]]:
    r"""
    Return the total dihedral linking invariant `DLN(K)` of [CCCGK]_.

    INPUT:

    - ``max_prime`` -- (optional) leave out the primes above this number

    OUTPUT:

    A dictionary. For each prime `p` that divides the determinant it holds a sorted list,
    with the sorted tuple of the `\operatorname{lk}(K^0, K^j)`, `j \ge 1`, for each class
    of `p`-colorings.

    EXAMPLES::

        sage: from sage_dihedral import knot
        sage: knot("8_16").total_dihedral_linking()
        {5: [(-18, 6)], 7: [(-18, 6, 22)]}
        sage: knot("10_156").total_dihedral_linking(max_prime=5)
        {5: [(-10, 18)]}
    """
    knot = diagram_of(self).knot()
    return {
        Integer(found.p): sorted([_linking.sorted_first_row(knot, found.p, c) for c in found])
        for found in Colorings(knot).classes_at_primes(max_prime)
    }


@_method
def coloring_invariant(self: Link, max_prime: int | None = None) -> dict[Integer, Integer]:
    r"""
    Return the number of classes of `p`-colorings, for each prime `p` that has any.

    INPUT:

    - ``max_prime`` -- (optional) leave out the primes above this number

    EXAMPLES::

        sage: from sage_dihedral import knot
        sage: knot("8_18").coloring_invariant()
        {3: 4, 5: 1}
    """
    colorings = Colorings(diagram_of(self).knot())
    primes = prime_factors(colorings.determinant(), max_prime)
    return {p: colorings.count_at_prime(p) for p in primes}


@_method
def dihedral_xi(self: Link, p: int) -> list[Rational]:
    r"""
    Return Kjuchukova's invariant `\Xi_p` of each class of `p`-colorings, sorted.

    INPUT:

    - ``p`` -- an odd integer, at least 3

    ALGORITHM: a sum of Casson--Gordon signatures, from the checkerboard graph

    EXAMPLES::

        sage: from sage_dihedral import knot
        sage: knot("12a_1161").mirror_image().dihedral_xi(5)
        [6]
        sage: knot("9_46").dihedral_xi(3)
        [1, 1, 4/3, 5/3]
    """
    return sorted(signatures.xi() for signatures in _all_signatures(self, p))


@_method
def dihedral_genus_bound(self: Link, p: int) -> Integer:
    r"""
    Return a lower bound for the homotopy-ribbon `p`-dihedral genus.

    That is the least genus of an oriented homotopy-ribbon surface in the 4-ball over
    which some `p`-coloring extends.

    INPUT:

    - ``p`` -- an odd integer, at least 3

    OUTPUT: the least ``genus_bound()`` of a cover, or ``Infinity`` if no coloring can extend

    EXAMPLES::

        sage: from sage_dihedral import knot
        sage: [knot(name).dihedral_genus_bound(3) for name in ["6_1", "8_11", "10_21", "3_1"]]
        [0, 1, 2, +Infinity]
    """
    return min((s.genus_bound("best") for s in _all_signatures(self, p)), default=Infinity)


@_method
def dihedral_ribbon_obstruction(
    self: Link, max_steps: int = DEFAULT_MAX_STEPS
) -> RibbonObstruction:
    r"""
    Try to prove that the knot is not homotopy-ribbon, and so not ribbon.

    A homotopy-ribbon knot has signature 0 and determinant `m^2`, and its double
    branched cover has a subgroup of `m` characters, all of which but 0 have an integer
    Casson--Gordon signature of absolute value at most `1 + \eta`. All subgroups are tried.

    INPUT:

    - ``max_steps`` -- (default: 200000) the number of characters after which the search stops

    OUTPUT: a :class:`RibbonObstruction`, which is true if the knot is obstructed

    EXAMPLES::

        sage: from sage_dihedral import knot
        sage: knot("12a_169").dihedral_ribbon_obstruction()
        Not homotopy-ribbon: every subgroup of order 7 of the characters has a member that fails
        the signature test (1 failing class of colorings)
        sage: knot("9_46").dihedral_ribbon_obstruction()
        No obstruction found: a subgroup of order 3 of the characters passes the signature test
    """
    return RibbonObstruction(diagram_of(self).knot(), max_steps)


@_method
def dihedral_covers(self: Link, p: int, branch: int | None = None) -> Iterator[DihedralCover]:
    r"""
    Iterate over the irregular `p`-fold dihedral covers, one for each class of colorings.

    The colorings come in lexicographic order. Each gives arc 0 the color 0, and for a
    prime `p` its first other color is 1.

    INPUT:

    - ``p`` -- an odd integer, at least 3
    - ``branch`` -- for a link, the component to branch along; components are numbered
      from 0 by their least edge label, and the others are pseudo-branch curves

    EXAMPLES::

        sage: from sage_dihedral import knot
        sage: covers = knot("8_18").dihedral_covers(3); covers
        Iterator over 4 irregular 3-fold dihedral covers
        sage: sorted(M.linking_numbers() for M in covers)
        [(-2,), (-2,), (2,), (2,)]
        sage: covers[3] == list(knot("8_18").dihedral_covers(3))[3]
        True
    """
    return CoverIterator(branch_knot(self, branch), degree(p))


@_method
def dihedral_cover(
    self: Link, p: int, coloring: Any = None, branch: int | None = None
) -> DihedralCover:
    r"""
    Return the irregular `p`-fold dihedral cover of a coloring.

    INPUT:

    - ``p`` -- an odd integer, at least 3
    - ``coloring`` -- a list of colors by arcs, or an entry of Sage's ``colorings()``; it
      may be left out if there is only one class. Arc 0 holds the least edge label, and
      the others follow in the direction of the knot.
    - ``branch`` -- for a link, the component to branch along

    EXAMPLES::

        sage: from sage_dihedral import knot
        sage: K = knot("3_1")
        sage: K.dihedral_cover(3)
        Irregular 3-fold dihedral cover of S^3 branched along a knot with 3 crossings
        sage: K.dihedral_cover(3, K.colorings(3)[0]).linking_numbers()
        (2,)
        sage: K.dihedral_cover(3, [1, 1, 1])
        Traceback (most recent call last):
        ...
        ValueError: the coloring is not onto the dihedral group of order 6: it is constant
    """
    return DihedralCover(self, p, coloring, branch)
