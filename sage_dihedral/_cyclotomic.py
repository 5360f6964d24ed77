r"""
Division in `\QQ(\zeta_m)` by a real element, on FLINT's integer polynomials

The inverse of `a` is the product of its other conjugates over its norm. Doubling
forms that product in `O(\log m)` multiplications, which is about a hundred times
faster than an extended gcd for `m` in the hundreds.

EXAMPLES::

    sage: from sage_dihedral._cyclotomic import cyclotomic_ring
    sage: ring = cyclotomic_ring(35r)
    sage: a = ring.reduce(ring.polynomial([3, 1] + [0] * 32 + [1]))     # 3 + T + 1/T
    sage: cofactor, norm = ring.cofactor_and_norm(a)
    sage: z = CyclotomicField(35).gen()
    sage: cofactor(z) / norm == 1 / (3 + z + 1/z)
    True
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import gcd
from operator import itemgetter
from typing import Any

from ._sage import ZZ, Integer, divisors, pari

Polynomial = Any


class CyclotomicRing:
    r"""The ring `\ZZ[T]/\Phi_m`, for an odd `m > 1`."""

    def __init__(self, m: int) -> None:
        self.m = m
        self._parent = ZZ["T"]
        self._modulus = self._parent.cyclotomic_polynomial(m)
        self.degree = int(self._modulus.degree())
        self._galois_chain = _galois_chain(m)
        self._permutations: dict[int, Any] = {}

    def polynomial(self, coefficients: Sequence[int]) -> Polynomial:
        """Return the polynomial with these coefficients, not reduced."""
        return self._parent(list(coefficients))

    def reduce(self, f: Polynomial) -> Polynomial:
        r"""Return the remainder of ``f`` modulo `\Phi_m`."""
        m = self.m
        # Fold by T^m = 1 first. Sage's reverse() cuts in C; its shifts go through lists.
        while (degree := f.degree()) >= m:
            f = f.reverse(m - 1).reverse(m - 1) + f.reverse(degree).reverse(degree - m)
        return f % self._modulus

    def coefficients(self, f: Polynomial) -> list[Integer]:
        """Return the ``m`` coefficients of a polynomial of degree less than ``m``."""
        values: list[Integer] = f.list()
        return values + [ZZ.zero()] * (self.m - len(values))

    def cofactor_and_norm(self, a: Polynomial) -> tuple[Polynomial, Integer]:
        """Return ``(b, n)`` with `ab = n` an integer, for a reduced ``a`` that is real."""
        cofactor = None
        for unit, order in self._galois_chain:
            if a.is_constant():
                break
            others = self._conjugate(self._orbit_product(a, unit, order - 1), unit)
            cofactor = others if cofactor is None else self.reduce(cofactor * others)
            a = self.reduce(a * others)
        if not a.is_constant():
            raise ArithmeticError("the norm is not an integer; please report this as a bug")
        return self._parent.one() if cofactor is None else cofactor, a[0]

    def idempotent(self, p: int) -> Polynomial:
        r"""Return `p` times the element of `\QQ[T]/(T^p - 1)` that is 1 here and 0 elsewhere."""
        ramanujan_sums = [0] * p
        for d in divisors(self.m):
            term = d * int(pari.moebius(self.m // d))
            for j in range(0, p, d):
                ramanujan_sums[j] += term
        return self.polynomial(ramanujan_sums)

    def _conjugate(self, f: Polynomial, unit: int) -> Polynomial:
        """Return `f(T^u)` for the unit `u`, of degree less than `m`."""
        if unit not in self._permutations:
            inverse = pow(unit, -1, self.m)
            self._permutations[unit] = itemgetter(*[j * inverse % self.m for j in range(self.m)])
        return self.polynomial(self._permutations[unit](self.coefficients(f)))

    def _orbit_product(self, a: Polynomial, unit: int, count: int) -> Polynomial:
        """Return the product of `a(T^{u^j})` over `0 \\le j <` ``count``."""
        product, done = a, 1
        for bit in bin(count)[3:]:
            product = self.reduce(product * self._conjugate(product, pow(unit, done, self.m)))
            done *= 2
            if bit == "1":
                product = self.reduce(product * self._conjugate(a, pow(unit, done, self.m)))
                done += 1
        return product


@lru_cache(maxsize=256)
def cyclotomic_ring(m: int) -> CyclotomicRing:
    """Return the ring of order ``m``, with what it has cached."""
    return CyclotomicRing(m)


def _galois_chain(m: int) -> list[tuple[int, int]]:
    r"""
    Return generators of `(\ZZ/m)^* / \pm 1`, each with its order modulo the earlier ones.

    For a prime `m` there is at most one, a primitive root.
    """
    units = [u for u in range(2, m) if gcd(u, m) == 1]
    if Integer(m).is_prime_power():
        units = [int(pari.znprimroot(m).lift())]
    subgroup = {1, m - 1}
    chain = []
    for unit in units:
        powers = [1]
        while (power := powers[-1] * unit % m) not in subgroup:
            powers.append(power)
        if len(powers) > 1:
            chain.append((unit, len(powers)))
            subgroup = {x * y % m for x in subgroup for y in powers}
    return chain
