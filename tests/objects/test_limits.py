"""Input past a limit is refused, and input within it is not."""

import signal
import subprocess
import sys
from random import Random

import pytest
from support import closure, connected_sum, random_word

from sage_dihedral import DLNmatrix, knot
from sage_dihedral._base.sage_library import ZZ, Knot, Link
from sage_dihedral._input.sage_links import diagram_of
from sage_dihedral._representations.fox import Colorings


def alternating(seed, length):
    return closure([abs(x) * (-1) ** abs(x) for x in random_word(Random(seed), 4, length)])


def determinant(K):
    return Colorings(diagram_of(K).knot()).determinant()


def test_limits_on_p():
    K = knot("3_1")
    assert K.dihedral_xi(29_999) == []
    for call in (K.dihedral_xi, K.dihedral_covers, K.dihedral_genus_bound):
        with pytest.raises(ValueError, match="past the limit of 30,000"):
            call(10**30 + 1)
    with pytest.raises(ValueError, match="total_dihedral_linking"):
        K.dihedral_linking(5_003)


def test_a_prime_above_20000_in_the_total_invariant():
    K = closure([1] * 103 + [-2, 1] + [-2] * 97)
    p = max(K.coloring_invariant())
    assert p == determinant(K) > 20_000
    (row,) = K.total_dihedral_linking()[p]
    assert len(row) == p // 2
    assert set(row) <= {-2, 2}  # Perko's theorem on two-bridge knots.


def test_a_huge_prime_points_to_max_prime():
    K = next(
        K
        for K in (alternating(seed, 130) for seed in range(100))
        if determinant(K).prime_divisors()[-1] > 10**19
    )
    with pytest.raises(ValueError, match=r"prime factor \d{20,}.*max_prime"):
        K.total_dihedral_linking()
    assert max(K.coloring_invariant()) > 10**19
    assert set(K.total_dihedral_linking(100)) == set(K.coloring_invariant(100))


def test_a_determinant_too_large_to_factor_points_to_max_prime():
    K = alternating(1, 1000)
    for call in (K.total_dihedral_linking, K.coloring_invariant):
        with pytest.raises(ValueError, match=r"too large to factor.*max_prime"):
            call()
    assert list(K.coloring_invariant(50)) == determinant(K).gcd(ZZ(50).factorial()).prime_divisors()


def test_limit_on_crossings():
    assert closure([1] * 10_005).dihedral_linking(3) == [(2 * 3335,)]
    for call in (lambda: knot([1] * 20_001), lambda: DLNmatrix(3, [0] * 20_001, [], [])):
        with pytest.raises(ValueError, match="20,001 crossings are past the limit"):
            call()


def test_limit_on_seeds():
    with pytest.raises(ValueError, match="1,000 seed arcs"):
        closure(connected_sum(*[[1, 1, 1]] * 1001)).dihedral_linking(5)


def test_limit_on_classes():
    K = closure(connected_sum(*[[1, 1, 1]] * 13))
    assert K.coloring_invariant() == {3: (3**13 - 1) // 2}
    for call in (K.dihedral_linking, K.dihedral_xi, lambda p: list(K.dihedral_covers(p))):
        with pytest.raises(ValueError, match="797,161 classes"):
            call(3)


def test_limits_on_the_slow_routes():
    cover = closure([1] * 301).dihedral_cover(301)
    with pytest.raises(ValueError, match="the default algorithm"):
        cover.linking_matrix("chains")
    with pytest.raises(ValueError, match="the default algorithm"):
        cover.xi("cobordism")
    with pytest.raises(ValueError, match="unknowns"):
        closure([1] * 3).cyclic_cover(7000).lift_linking_matrix(0, 0)
    with pytest.raises(ValueError, match="for a picture"):
        cover.plot()


def test_long_work_can_be_interrupted():
    script = """
import sage_dihedral
K = sage_dihedral.knot([x for i in range(1, 12) for x in [i] * 3])
sage_dihedral.knot([1, 1, 1, 2, 2, 2]).dihedral_xi(3)  # Python may lose a signal during an import.
try:
    print("started", flush=True)
    while True:
        K.dihedral_xi(3)
except KeyboardInterrupt:
    print(sage_dihedral.knot("3_1").dihedral_xi(3))
"""
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, text=True
    ) as child:
        try:
            assert child.stdout.readline() == "started\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=120)[0] == "[-5/3]\n"
        finally:
            child.kill()


def test_none_of_sages_methods_is_replaced(monkeypatch):
    from sage_dihedral._objects import link_methods

    monkeypatch.setattr(Link, "dihedral_xi", Link.writhe)
    with pytest.warns(UserWarning, match="dihedral_xi exists already"):
        link_methods.install()
    assert Knot.dihedral_xi is Link.writhe
