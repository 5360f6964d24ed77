r"""
The irregular dihedral cover of a colored knot

EXAMPLES::

    sage: from sage_dihedral import knot
    sage: M = knot("8_16").dihedral_cover(5)
    sage: M.linking_numbers()
    (-18, -6, 6)
    sage: M.linking_matrix() == M.linking_matrix(algorithm="chains")
    True
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import Any

from . import _homology, _linking
from ._cells import UNDEFINED, BoundingChain, ConfigurationDiagram
from ._chains import ChainSystem
from ._checkerboard import Checkerboard
from ._checks import (
    MAX_CLASSES,
    UndefinedError,
    check_matrix_degree,
    choice,
    counted,
    degree,
    index,
    integer,
)
from ._cobordism import formula
from ._colorings import Classes, Coloring, Colorings, checked_coloring
from ._diagram import KnotDiagram
from ._lifts import DihedralLifts, LiftedCurve
from ._plots import charts
from ._plots.diagram import plot_diagram
from ._realization import realize
from ._sage import ZZ, Infinity, Integer, Link, Matrix, Rational, SageObject
from ._sage_links import diagram_of, sage_link
from ._signatures import GENUS_BOUNDS, Signatures


class DihedralCover(SageObject):
    r"""
    The irregular `p`-fold dihedral cover `M` of `S^3`, branched along a colored knot `K`.

    The knot lifts to a curve `K^0` of branching index 1 and to `q = (p - 1)/2` curves
    `K^1, \dots, K^q` of index 2. Along arc 0, with color `c`, the curve `K^j` is where
    the sheets `c + j` and `c - j` meet.

    INPUT:

    - ``link`` -- a Sage knot or link, or anything that :func:`link` takes
    - ``p``, ``coloring``, ``branch`` -- as for ``K.dihedral_cover``, the usual way to get one

    EXAMPLES::

        sage: from sage_dihedral import DihedralCover
        sage: M = DihedralCover("4_1", 5); M
        Irregular 5-fold dihedral cover of S^3 branched along a knot with 4 crossings
        sage: print(latex(M))
        M_{\rho} \xrightarrow{5:1} S^3,\quad \rho = \left(0, 1, 4, 3\right)

    Covers are equal if their diagrams, branch knots, `p` and colorings are::

        sage: loads(dumps(M)) == M
        True
        sage: M == DihedralCover("4_1", 5, [2 * c for c in M.coloring()])
        False
    """

    _knot: KnotDiagram
    _p: int
    _colors: Coloring

    def __init__(self, link: Any, p: int, coloring: Any = None, branch: int | None = None) -> None:
        self._p = degree(p)
        self._knot = branch_knot(link, branch)
        if coloring is None:
            self._colors = _only_coloring(Colorings(self._knot).classes(self._p))
        else:
            self._colors = checked_coloring(self._knot, self._p, coloring)

    @classmethod
    def _of(cls, knot: KnotDiagram, p: int, colors: Coloring) -> DihedralCover:
        """Return the cover of a coloring that is known to be one."""
        cover = cls.__new__(cls)
        cover._knot, cover._p, cover._colors = knot, p, colors
        return cover

    @classmethod
    def from_lists(cls, p: int, overstrands: Any, signs: Any, coloring: Any) -> DihedralCover:
        r"""
        Return the cover of a knot that is given by the paper's three lists.

        INPUT: as for :func:`DLNmatrix`

        EXAMPLES::

            sage: from sage_dihedral import DihedralCover
            sage: DihedralCover.from_lists(3, [2, 0, 1], [1, 1, 1], [0, 1, 2]).linking_numbers()
            (2,)
        """
        p = degree(p)
        knot = realize(overstrands, signs)
        return cls._of(knot, p, checked_coloring(knot, p, coloring))

    def _key(self) -> tuple[Any, ...]:
        return self._knot.link.pd_code(), self._p, self._colors, self._knot.component

    def __reduce__(self) -> tuple[Any, ...]:
        return DihedralCover, self._key()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, DihedralCover) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _repr_(self) -> str:
        others = len(self._knot.link.components) - 1
        return (
            f"Irregular {self._p}-fold dihedral cover of S^3 branched along a knot with "
            + counted(len(self._knot), "crossing")
            + (f", with {counted(others, 'pseudo-branch curve')}" if others else "")
        )

    def _latex_(self) -> str:
        colors = ", ".join(map(str, self._colors))
        return rf"M_{{\rho}} \xrightarrow{{{self._p}:1}} S^3,\quad \rho = \left({colors}\right)"

    @property
    def _colored(self) -> tuple[KnotDiagram, int, Coloring]:
        """The arguments that the algorithms take."""
        return self._knot, self._p, self._colors

    @cached_property
    def _chains(self) -> ChainSystem:
        return ChainSystem(self._knot.overstrands, self._knot.signs, self._colors, self._p)

    @cached_property
    def _board(self) -> Checkerboard:
        return Checkerboard(self._knot)

    @cached_property
    def _signatures(self) -> Signatures:
        return Signatures(self._board, self._p, self._colors)

    @cached_property
    def _lifts(self) -> DihedralLifts:
        return DihedralLifts(*self._colored)

    def degree(self) -> Integer:
        r"""
        Return `p`, the number of sheets.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("3_1").dihedral_cover(3).degree()
            3
        """
        return ZZ(self._p)

    def link(self) -> Link:
        r"""
        Return the branch knot, with any pseudo-branch curves, as a Sage knot or link.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("3_1").dihedral_cover(3).link()
            Knot represented by 3 crossings
        """
        return sage_link(self._knot.link)

    def arcs(self) -> list[tuple[Integer, ...]]:
        r"""
        Return the edge labels of the PD code along each arc of the branch knot.

        Arc 0 holds the least label, and the others follow in the direction of the knot.
        Only the knot's own crossings end an arc.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("3_1").dihedral_cover(3).arcs()
            [(6, 1), (2, 3), (4, 5)]
        """
        return [tuple(map(ZZ, arc)) for arc in self._knot.arcs()]

    def overstrands(self) -> list[Integer]:
        r"""
        Return `o(i)`, the arc under which arc `i` ends, for each `i`.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("3_1").dihedral_cover(3).overstrands()
            [2, 0, 1]
        """
        return list(map(ZZ, self._knot.overstrands))

    def signs(self) -> list[Integer]:
        r"""
        Return `\epsilon(i)`, the sign of the crossing at which arc `i` ends, for each `i`.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("3_1").dihedral_cover(3).signs()
            [1, 1, 1]
        """
        return list(map(ZZ, self._knot.signs))

    def coloring(self) -> list[Integer]:
        r"""
        Return `c(i)`, the color of arc `i`, between 0 and `p - 1`, for each `i`.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("3_1").dihedral_cover(3).coloring()
            [0, 1, 2]
        """
        return list(map(ZZ, self._colors))

    def configuration_diagram(self, i: int) -> ConfigurationDiagram:
        r"""
        Return the configuration diagram of arc ``i``.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("4_1").dihedral_cover(5).configuration_diagram(1)
            Configuration diagram of arc 1, colored 1 modulo 5: 2 -> 0, 3 -> 4
        """
        return ConfigurationDiagram(self._chains, index(i, len(self._knot), "the arc"))

    def bounding_chain(self, k: int) -> BoundingChain:
        r"""
        Return a rational 2-chain whose boundary is the branch curve `K^k`.

        ALGORITHM: the system of equations of section 4 of [CCCGK]_, solved over `\QQ`

        EXAMPLES::

            sage: from sage_dihedral import DihedralCover
            sage: M = DihedralCover.from_lists(3, [2, 0, 1, 3], [1, 1, 1, 1], [0, 1, 2, 0])
            sage: M.bounding_chain(1)
            R_0^1 + L_1^1 + L_2^1 + L_3^1
        """
        return BoundingChain(self._chains, index(k, self._p // 2 + 1, "the branch curve"))

    def linking_matrix(self, algorithm: str | None = None) -> Matrix:
        r"""
        Return the matrix of the `\operatorname{lk}(K^j, K^k)` over `\QQ`.

        The diagonal holds the self-linking numbers in the blackboard framing, so it
        depends on the diagram.

        INPUT:

        - ``algorithm`` -- ``'characters'`` (default), which computes one polynomial from
          which all entries follow, or ``'chains'``, the system of equations of [CCCGK]_

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: K = knot("8_16").mirror_image()
            sage: sorted(K.dihedral_cover(5).linking_matrix()[0])
            [-22, -6, 18]
            sage: knot("3_1").dihedral_cover(3).linking_matrix(algorithm="chains")
            [ -1   2]
            [  2 1/2]
            sage: [M.linking_matrix() for M in knot("9_46").dihedral_covers(3)]
            Traceback (most recent call last):
            ...
            UndefinedError: the branch curves are not rationally null-homologous in this cover, ...
        """
        algorithm = choice(algorithm, ("characters", "chains"), "algorithm")
        check_matrix_degree(self._p)
        if algorithm == "chains":
            result = self._chains.linking_matrix()
        else:
            polynomial = _linking.linking_polynomial(*self._colored)
            result = None if polynomial is None else polynomial.matrix()
        if result is None:
            raise UndefinedError(UNDEFINED)
        return result

    def linking_numbers(self) -> tuple[Rational, ...]:
        r"""
        Return `DLN(K, \rho)`: the `\operatorname{lk}(K^j, K^k)` with `j < k`, sorted.

        They are all ``Infinity`` if the branch curves are not rationally null-homologous.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: sorted(M.linking_numbers() for M in knot("9_46").dihedral_covers(3))
            [(-2/3,), (2/3,), (2/3,), (+Infinity,)]
        """
        return _linking.linking_numbers(*self._colored)

    def homology(self) -> Any:
        r"""
        Return `H_1(M; \ZZ)`, as an additive abelian group.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("8_18").dihedral_cover(5).homology()
            Additive abelian group isomorphic to Z/2 + Z/2
            sage: sorted(M.homology().invariants() for M in knot("9_46").dihedral_covers(3))
            [(0,), (3,), (3,), (3,)]
        """
        from sage.groups.additive_abelian.additive_abelian_group import AdditiveAbelianGroup

        return AdditiveAbelianGroup(_homology.invariants(*self._colored))

    def betti_number(self) -> Integer:
        r"""
        Return the rank of `H_1(M; \ZZ)`.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: sorted(M.betti_number() for M in knot("9_46").dihedral_covers(3))
            [0, 0, 0, 1]
        """
        return _homology.betti_number(*self._colored)

    def knot_signature(self) -> Integer:
        r"""
        Return the signature `\sigma(K)` of the branch knot; the positive trefoil has -2.

        ALGORITHM: the Goeritz form, since Sage's ``signature()`` can hang on a kink

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot([1, 1, 1]).dihedral_cover(3).knot_signature()
            -2
        """
        return ZZ(self._board.knot_signature())

    def casson_gordon_signatures(self) -> list[Rational]:
        r"""
        Return the Casson--Gordon signatures `\sigma_k = \sigma(\Sigma, \chi^k)`, `k = 1, \dots, q`.

        Here `\Sigma` is the double branched cover, and `\chi` the character of order `p`
        that the coloring defines. The values are exact, and every sign in them is certified.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: sorted(knot("5_1").dihedral_cover(5).casson_gordon_signatures())
            [3/5, 7/5]
        """
        return self._signatures.casson_gordon()

    def casson_gordon_nullities(self) -> list[Integer]:
        r"""
        Return the nullities `\eta_k = \dim H_1(\Sigma; \chi^k)`, `k = 1, \dots, q`.

        Their sum is the Betti number of the cover.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: sorted((M.xi(), M.casson_gordon_nullities())
            ....:        for M in knot("9_46").dihedral_covers(3))
            [(1, [0]), (1, [0]), (4/3, [1]), (5/3, [0])]
        """
        return list(map(ZZ, self._signatures.nullities))

    def xi(self, algorithm: str | None = None) -> Rational:
        r"""
        Return Kjuchukova's invariant `\Xi_p(K, \rho)`, a rational number.

        INPUT:

        - ``algorithm`` -- ``'characters'`` (default), the sum of the `\sigma_k + \sigma(K)`,
          or ``'cobordism'``, the route of [CCCGK]_, which :meth:`cobordism` shows

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: M = knot("12a_1161").mirror_image().dihedral_cover(5)
            sage: M.xi(), M.xi(algorithm="cobordism")
            (6, 6)
        """
        if choice(algorithm, ("characters", "cobordism"), "algorithm") == "cobordism":
            return self.cobordism().xi()
        return self._signatures.xi()

    def passes_extension_test(self) -> bool:
        r"""
        Return whether the coloring passes a necessary test for extending over a surface.

        If it extends over an oriented, locally flat surface in the 4-ball, then its
        character has self-linking 0; equivalently, every `\sigma_k` is an integer.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: [knot(name).dihedral_cover(3).passes_extension_test() for name in ["3_1", "6_1"]]
            [False, True]
        """
        return self._board.is_isotropic(self._p, self._colors)

    def genus_bound(self, using: str | None = None) -> Integer:
        r"""
        Return a lower bound for the homotopy-ribbon dihedral genus of the colored knot.

        That is the least genus `g` of an oriented homotopy-ribbon surface in the 4-ball
        over which the coloring extends.

        INPUT:

        - ``using`` -- one of

          - ``'best'`` (default): the largest of the following
          - ``'xi'``: the bound of [CCCGK]_, `g \ge (|\Xi_p| - b_1(M))/(p - 1) - 1/2`
          - ``'characters'``: `|\sigma_k + \sigma(K)| \le 2g + 1 + \eta_k` for each `k`, which
            is at least as strong
          - ``'signature'``: Murasugi's `|\sigma(K)| \le 2g`

        OUTPUT: an integer, or ``Infinity`` if the coloring fails :meth:`passes_extension_test`

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("12a_1161").dihedral_cover(5).genus_bound(using="xi")
            1
            sage: M = knot("12a_169").dihedral_cover(7)
            sage: M.genus_bound(), M.genus_bound(using="signature")
            (1, 0)
            sage: knot("3_1").dihedral_cover(3).genus_bound()
            +Infinity
        """
        return self._signatures.genus_bound(choice(using, GENUS_BOUNDS, "using"))

    def lifts(self, i: int, base_point: int | None = None) -> list[LiftedCurve]:
        r"""
        Return the closed lifts of component ``i`` of the link.

        INPUT:

        - ``i`` -- a component; they are numbered from 0 by their least edge label
        - ``base_point`` -- (default: the least) the label of an edge of that component

        OUTPUT:

        For a pseudo-branch curve, the lifts in the order of their least sheet above the
        base point; if there are `p`, lift `s` starts in sheet `s`. For the branch knot,
        `K^0, \dots, K^q`.

        EXAMPLES:

        A meridian of the trefoil lifts to a meridian of each branch curve::

            sage: from sage_dihedral import link
            sage: M = link([1, 1, 1, 2, 2]).dihedral_cover(3, branch=0)
            sage: sorted(lift.degree() for lift in M.lifts(1))
            [1, 2]
        """
        return self._lifts.of_component(i, base_point)

    def lift_linking_matrix(self, i: int, j: int, base_points: Any = None) -> Matrix:
        r"""
        Return the linking numbers of the :meth:`lifts` of component ``i`` with those of ``j``.

        Either may be the branch knot. For ``i == j`` the diagonal holds self-linking
        numbers in the blackboard framing. If a lift is not rationally null-homologous,
        this is an error; :meth:`LiftedCurve.linking_number` then gives the other entries.

        INPUT:

        - ``i``, ``j`` -- components of the link
        - ``base_points`` -- (optional) a dictionary from components to edge labels

        ALGORITHM: 2-chains over `\QQ` in the lifted cell structure, as in [CCCGK]_

        EXAMPLES::

            sage: from sage_dihedral import link
            sage: M = link([1, 1, 1, 2, 1, 1, 2]).dihedral_cover(3, branch=0)
            sage: M.lift_linking_matrix(1, 0)      # the braid axis against K^0 and K^1
            [2 2]
        """
        return self._lifts.linking_matrix(*self._lifts.of_components([i, j], base_points))

    def cobordism(
        self, curves: Any = None, anchor_sheets: Any = None, base_points: Any = None
    ) -> formula.CappellShanesonCobordism:
        r"""
        Return the Cappell--Shaneson cobordism, from which [CCCGK]_ computes `\Xi_p`.

        Without arguments, a Seifert surface, a characteristic knot `\beta` and all the other
        curves are constructed. With them, the curves are components of this cover's link.

        INPUT:

        - ``curves`` -- a pair of components, the curve and its positive push-off, for each
          of `\omega_1, \dots, \omega_{2g-2}, \beta`, with `\beta` last
        - ``anchor_sheets`` -- a dictionary that gives, for each of these components, the
          sheet at its base point from which its anchor path leads to `K^0`; or one number,
          the color of the arc at which all anchor paths end without having passed under `K`
        - ``base_points`` -- (optional) a dictionary from components to edge labels

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("3_1").dihedral_cover(3).cobordism()
            Cappell-Shaneson cobordism with Xi_3 = -5/3: self-linking term -8/3,
            Tristram-Levine term 0, signature 1
        """
        if curves is None and anchor_sheets is None and base_points is None:
            return formula.automatic(*self._colored)
        return formula.from_diagram(self._lifts, curves, anchor_sheets, base_points)

    def plot(self) -> Any:
        r"""
        Return a picture of the colored diagram.

        Each arc shows its direction, its number and its color. Pseudo-branch curves are
        grey and dashed. The layout needs Spherogram.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("8_16").dihedral_cover(5).plot()
            Graphics object consisting of ... graphics primitives
        """
        return plot_diagram(*self._colored)

    def plot_configuration_diagrams(self) -> Any:
        r"""
        Return a picture of the configuration diagrams of all arcs, side by side.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("4_1").dihedral_cover(5).plot_configuration_diagrams()
            Graphics object consisting of ... graphics primitives
        """
        return charts.plot_configurations(self._chains, range(len(self._knot)))

    def plot_linking_matrix(self) -> Any:
        r"""
        Return a heat map of the :meth:`linking_matrix`.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("8_16").dihedral_cover(7).plot_linking_matrix()
            Graphics object consisting of ... graphics primitives
        """
        return charts.plot_matrix(self.linking_matrix())

    def plot_signatures(self) -> Any:
        r"""
        Return a picture of `\sigma_k` against `k`, with the ribbon bounds.

        If the coloring extends over a homotopy-ribbon disk, all points are integers in the band.

        EXAMPLES::

            sage: from sage_dihedral import knot
            sage: knot("12a_169").dihedral_cover(7).plot_signatures()
            Graphics object consisting of ... graphics primitives
        """
        signatures, nullities = self.casson_gordon_signatures(), self._signatures.nullities
        return charts.plot_signatures(signatures, nullities, self._board.knot_signature())


class CoverIterator(Iterator[DihedralCover]):
    """The covers of a knot, each made when it is asked for."""

    def __init__(self, knot: KnotDiagram, p: int) -> None:
        self._knot = knot
        self._classes = Colorings(knot).classes(p)
        self._colorings = iter(self._classes)

    def __next__(self) -> DihedralCover:
        return DihedralCover._of(self._knot, self._classes.p, next(self._colorings))

    def __getitem__(self, position: int) -> DihedralCover:
        """Return the cover at this place in the whole order, whatever has been yielded."""
        position, count = integer(position, "the index of a cover"), self._classes.count
        if not -count <= position < count:
            raise IndexError(f"there is no cover {position} among {counted(count, 'cover')}")
        if position % count > MAX_CLASSES:
            self._classes.within_limit()
        colors = next(islice(self._classes, position % count, None))
        return DihedralCover._of(self._knot, self._classes.p, colors)

    def __length_hint__(self) -> int:
        """Let ``list()`` refuse at once where it would run for ever."""
        return self._classes.within_limit("take the covers one at a time").count

    def __repr__(self) -> str:
        count = counted(self._classes.count, f"irregular {self._classes.p}-fold dihedral cover")
        return f"Iterator over {count}"


def branch_knot(link: Any, branch: int | None) -> KnotDiagram:
    """Return the component to branch along."""
    diagram = diagram_of(link)
    count = len(diagram.components)
    if branch is None and count > 1:
        raise ValueError(
            f"this is a link with {count} components, not a knot; "
            "say which one to branch along, as in branch=0"
        )
    return KnotDiagram(diagram, 0 if branch is None else index(branch, count, "branch"))


def _only_coloring(classes: Classes) -> Coloring:
    if not classes.count:
        raise ValueError(f"the knot has no {classes.p}-coloring onto the dihedral group")
    if classes.count > 1:
        raise ValueError(
            f"the knot has {classes.count} classes of {classes.p}-colorings; "
            f"give a coloring, or go through dihedral_covers({classes.p})"
        )
    return next(iter(classes))


def DLNmatrix(p: int, overstrands: Any, signs: Any, coloring: Any) -> list[list[Rational]]:
    r"""
    Return the rows of the linking matrix, from the arguments of the function in [CCCGK]_.

    INPUT:

    - ``p`` -- an odd integer, at least 3
    - ``overstrands`` -- for each arc `i`, the arc under which it ends; their number may be odd
    - ``signs`` -- for each arc, the sign of the crossing at which it ends
    - ``coloring`` -- for each arc, its color, which is read modulo ``p``

    OUTPUT: a list of rows; every entry is ``Infinity`` if the linking numbers are undefined

    EXAMPLES::

        sage: from sage_dihedral import DLNmatrix
        sage: overstrands = [6, 4, 0, 7, 2, 3, 1, 5]
        sage: signs = [1, 1, 1, -1, 1, -1, 1, -1]
        sage: DLNmatrix(5, overstrands, signs, [2, 3, 2, 2, 0, 4, 0, 1])
        [[-22, 18, -6], [18, -14, 6], [-6, 6, -2]]
        sage: DLNmatrix(3, [2, 0, 1], [1, 1, -1], [0, 1, 2])
        Traceback (most recent call last):
        ...
        ValueError: the overstrands and signs come from no knot diagram: no drawing of them is planar
    """
    check_matrix_degree(degree(p))
    cover = DihedralCover.from_lists(p, overstrands, signs, coloring)
    polynomial = _linking.linking_polynomial(*cover._colored)
    size = cover._p // 2 + 1
    return [[Infinity] * size for _ in range(size)] if polynomial is None else polynomial.rows()
