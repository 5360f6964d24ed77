r"""
The linking numbers of the branch curves, from one polynomial

All of them are read off `\Lambda = \sum_j \lambda_j T^j`, as
`\operatorname{lk}(K^j, K^k) = (\lambda_{j+k} + \lambda_{j-k})/2`. This module solves the
seed system for `\Lambda`, modulo each cyclotomic factor of `T^p - 1` in turn.

EXAMPLES::

    sage: from sage_dihedral._linking import linking_polynomial
    sage: from sage_dihedral._realization import realize
    sage: figure_eight = realize([2, 3, 0, 1], [-1, 1, -1, 1])
    sage: linking_polynomial(figure_eight, 5r, [0r, 2r, 1r, 4r]).matrix()
    [ 0 -2  2]
    [-2  1  0]
    [ 2  0 -1]
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ._checks import check_matrix_degree, check_unknowns
from ._cyclotomic import CyclotomicRing, Polynomial, cyclotomic_ring
from ._diagram import KnotDiagram
from ._rational_systems import solve_columns
from ._sage import QQ, ZZ, Infinity, Integer, Matrix, Rational, divisors, matrix
from ._seed_system import Form, SeedSystem


class LinkingPolynomial(NamedTuple):
    r"""The numbers `\lambda_0, \dots, \lambda_q`, over one positive denominator."""

    numerators: list[Integer]
    denominator: Integer

    def sorted_first_row(self) -> tuple[Rational, ...]:
        r"""Return `\operatorname{lk}(K^0, K^j)` for `j = 1, \dots, q`, in increasing order."""
        denominator = self.denominator
        return tuple([n / denominator for n in sorted(self.numerators[1:])])

    def linking_numbers(self) -> tuple[Rational, ...]:
        """Return the entries above the diagonal in increasing order."""
        denominator = 2 * self.denominator
        above = [n for j, row in enumerate(self._triangle()) for n in row[:j]]
        return tuple([n / denominator for n in sorted(above)])

    def rows(self) -> list[list[Rational]]:
        """Return the rows of the linking matrix."""
        denominator = 2 * self.denominator
        rows = [[n / denominator for n in row] for row in self._triangle()]
        for j, row in enumerate(rows):
            row += [below[j] for below in rows[j + 1 :]]
        return rows

    def matrix(self) -> Matrix:
        """Return the linking matrix."""
        size = len(self.numerators)
        return matrix(QQ, size, size, self.rows())

    def _triangle(self) -> list[list[Integer]]:
        r"""Return the numerators of `\lambda_{j+k} + \lambda_{j-k}` for `k \le j`."""
        cycle = self.numerators + self.numerators[:0:-1]
        return [
            [a + b for a, b in zip(cycle[j : 2 * j + 1], cycle[j::-1], strict=True)]
            for j in range(len(self.numerators))
        ]


def linking_polynomial(
    diagram: KnotDiagram, p: int, colors: Sequence[int]
) -> LinkingPolynomial | None:
    """Return the linking polynomial, or ``None`` if the linking numbers are undefined."""
    system = SeedSystem.of_coloring(diagram, p, colors)
    if not system.unknowns:
        coefficients = system.twice_linking()[0][: p // 2 + 1]
        return LinkingPolynomial(list(map(Integer, coefficients)), Integer(2))
    if _is_wide(system):
        return _solve_over_rationals(system)
    parts = []
    for m in orders(p):
        ring = cyclotomic_ring(m)
        part = _Elimination(system, ring).twice_linking()
        if part is None:
            return None
        parts.append((ring, *part))
    return _combine(parts, p, sum(diagram.signs))


def linking_numbers(diagram: KnotDiagram, p: int, colors: Sequence[int]) -> tuple[Rational, ...]:
    r"""Return `\operatorname{lk}(K^j, K^k)` for `j < k`, sorted."""
    check_matrix_degree(p)
    polynomial = linking_polynomial(diagram, p, colors)
    q = p // 2
    return (Infinity,) * (q * (q + 1) // 2) if polynomial is None else polynomial.linking_numbers()


def sorted_first_row(diagram: KnotDiagram, p: int, colors: Sequence[int]) -> tuple[Rational, ...]:
    r"""Return `\operatorname{lk}(K^0, K^j)` for `j > 0`, sorted."""
    polynomial = linking_polynomial(diagram, p, colors)
    return (Infinity,) * (p // 2) if polynomial is None else polynomial.sorted_first_row()


def nullities(diagram: KnotDiagram, p: int, colors: Sequence[int]) -> dict[int, int]:
    r"""Return `\eta_m`, the number of non-trivial solutions modulo `\Phi_m`, for each `m`."""
    found: dict[int, int] = {}
    for m in orders(p):
        system = SeedSystem.of_coloring(diagram, m, colors)
        unspent = 2 - system.pinned
        if _is_wide(system):
            block = antisymmetric_matrix(system)[:, :-1]
            betti = block.ncols() - block.rank() - unspent * (m // 2)
            lower = sum(found[d] * cyclotomic_ring(d).degree // 2 for d in orders(m)[:-1])
            found[m] = int(betti - lower) // (cyclotomic_ring(m).degree // 2)
        else:
            found[m] = system.unknowns - _Elimination(system, cyclotomic_ring(m)).rank - unspent
    return found


@lru_cache(maxsize=4096)
def orders(p: int) -> list[int]:
    """Return the divisors of ``p`` other than 1."""
    return [int(m) for m in divisors(p)[1:]]


def antisymmetric_matrix(system: SeedSystem) -> Matrix:
    r"""
    Return the relations as an integer matrix, with the constants in the last column.

    Each unknown and each relation is written in the basis `T^u - T^{-u}`, `0 < u \le q`.
    """
    q = system.p // 2
    check_unknowns(system.unknowns * q, "the system on the seed arcs", "simplify the diagram")
    return matrix(ZZ, [_row(form, v) for form in system.relations() for v in range(1, q + 1)])


def _row(form: Form, v: int) -> list[int]:
    """Return the coefficient of `T^v` in ``form``, in the antisymmetric unknowns."""
    *linear, constant = form
    p = len(constant)
    return [f[v - u] - f[v + u] for f in linear for u in range(1, p // 2 + 1)] + [constant[v]]


def _is_wide(system: SeedSystem) -> bool:
    """Return whether one matrix over the rationals beats elimination on polynomials."""
    return system.unknowns > 4 and system.unknowns**2 > system.p


class _Elimination:
    r"""
    Bareiss's elimination of the seed system, with pivots that are non-zero modulo `\Phi_m`.

    It runs in `\ZZ[T]`, where its divisions are exact.
    """

    def __init__(self, system: SeedSystem, ring: CyclotomicRing) -> None:
        self._ring = ring
        self._system = system
        self._pivots: list[tuple[int, list[Polynomial]]] = []
        self._columns = list(range(system.unknowns))
        self._consistent = True
        # With full rank the cover is a rational homology sphere, so no relation can fail.
        for form in system.relations() if self._columns else ():
            row = self._cleared(form)
            column = next((c for c in self._columns if ring.reduce(row[c])), None)
            if column is not None:
                self._pivots.append((column, row))
                self._columns.remove(column)
                if not self._columns:
                    break
            elif ring.reduce(row[-1]):
                self._consistent = False
        self.rank = len(self._pivots)

    def twice_linking(self) -> tuple[Polynomial, Integer] | None:
        r"""Return `2 \Lambda` as a numerator and a denominator, if there is a solution."""
        if not self._consistent:
            return None
        ring = self._ring
        numerator = ring.reduce(self._cleared(self._system.twice_linking())[-1])
        if not self._pivots:
            return numerator, Integer(1)
        column, row = self._pivots[-1]
        cofactor, norm = ring.cofactor_and_norm(ring.reduce(row[column]))
        return ring.reduce(numerator * cofactor), norm

    def _cleared(self, form: Form) -> list[Polynomial]:
        """Return ``form`` with the pivot columns eliminated; their entries are stale."""
        row = [self._ring.polynomial(coefficients) for coefficients in form]
        live = list(range(len(row)))
        previous = None
        for column, pivot_row in self._pivots:
            live.remove(column)
            pivot, factor = pivot_row[column], row[column]
            for c in live:
                entry = pivot * row[c] - factor * pivot_row[c]
                row[c] = entry if previous is None else entry // previous
            previous = pivot
        return row


def _combine(
    parts: list[tuple[CyclotomicRing, Polynomial, Integer]], p: int, writhe: int
) -> LinkingPolynomial:
    r"""Return the `\Lambda` with these parts and `\Lambda(1)` equal to the writhe."""
    ring, numerator, denominator = parts[-1]
    if len(parts) > 1:
        common = Integer(1)
        for _, _, norm in parts:
            common = common.lcm(norm)
        total = sum(f * (common // norm) * r.idempotent(p) for r, f, norm in parts)
        numerator = total % ring.polynomial([-1] + [0] * (p - 1) + [1])
        denominator = common * p
    # A symmetric polynomial that is reduced modulo a prime's Phi is still symmetric.
    half = ring.coefficients(numerator.reverse(p // 2), p // 2 + 1)[::-1]
    shift = 2 * writhe * denominator - 2 * sum(half) + half[0]
    if shift % p:
        half, denominator = [c * p for c in half], denominator * p
    else:
        shift //= p
    if denominator < 0:
        return LinkingPolynomial([-shift - c for c in half], -2 * denominator)
    return LinkingPolynomial([shift + c for c in half], 2 * denominator)


def _solve_over_rationals(system: SeedSystem) -> LinkingPolynomial | None:
    q = system.p // 2
    solution, (solvable,) = solve_columns(antisymmetric_matrix(system), system.unknowns * q)
    if not solvable:
        return None
    form = system.twice_linking()
    values = matrix(QQ, [_row(form, j) for j in range(q + 1)]) * solution.stack(matrix([[1]]))
    denominator = values.denominator()
    return LinkingPolynomial([ZZ(v * denominator) for v in values.list()], 2 * denominator)
