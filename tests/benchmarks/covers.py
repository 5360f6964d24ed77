"""Branched covers: the search beside SnapPy's, and lifted curves on long diagrams."""

from functools import partial
from random import Random
from statistics import median

from large_diagrams import trefoil_sum
from measuring import duration, first_call, once, seconds, show, versus
from support import closure, random_word

from sage_dihedral import knot, link, pd_code


def cover_search():
    """All covers of degree 7, beside SnapPy's covers(7); our first row includes starting GAP"""
    import snappy

    show("", "ours", "SnapPy", "ratio")
    total = peer_total = 0
    for name in ("8_17", "11n_34", "13a_4620"):
        K, exterior = knot(name), snappy.Link(pd_code(name)).exterior()
        ours, elapsed = once(lambda K=K: list(K.branched_covers(7)))
        theirs, peer_elapsed = once(partial(exterior.covers, 7))
        assert len(ours) == len(theirs)
        versus(f"{name}, {len(ours)} covers", elapsed, peer_elapsed)
        total, peer_total = total + elapsed, peer_total + peer_elapsed
    versus("together", total, peer_total)


def colored_braids(crossings, count):
    """Random knots on 10 strands, each with a 3-coloring whose linking numbers are defined."""
    random, found = Random(crossings), []
    while len(found) < count:
        K = closure(random_word(random, 10, crossings))
        cover = next(iter(K.dihedral_covers(3)), None)
        if cover is not None and not cover.betti_number():
            found.append((K, cover.coloring()))
    return found


def lifted_curves():
    """lift_linking_matrix at p = 3 on random braids with 10 strands, the median of 9"""
    show("", "time", "ratio")
    times = []
    for crossings in (200, 2000):
        runs = [
            seconds(lambda K=K, c=c: K.dihedral_cover(3, c).lift_linking_matrix(0, 0), 0.2)
            for K, c in colored_braids(crossings, 9)
        ]
        times.append(median(runs))
        show(f"{crossings:,} crossings", duration(times[-1]), f"{times[-1] / times[0]:.1f}")


def many_covers():
    """Long lists, high degrees and large groups, each in a fresh process: CPU time, and added memory"""
    show("", "time", "memory")
    pair = knot("K(610/1597)#K(610/1597)")
    chain = link([i for i in range(1, 30) for _ in range(2)])
    in_group = "len(K.branched_covers(30, group=SymmetricGroup(30), meridian=[2]))"
    cases = [
        ("1,598 metacyclic covers, counted", pair, "len(K.metacyclic_covers(1597, -1))"),
        ("the same, in a loop", pair, "all(M.degree() for M in K.metacyclic_covers(1597, -1))"),
        ("20 trefoils, degree 3, refused", trefoil_sum(20), "len(K.branched_covers(3))"),
        ("chain of 30 circles, degree 2, refused", chain, "len(K.branched_covers(2))"),
        ("3_1, homology of the 1000-fold cover", knot("3_1"), "K.cyclic_cover(1000).homology()"),
        ("13a_4620, the same", knot("13a_4620"), "K.cyclic_cover(1000).homology()"),
        (
            "4_1, degree 30, with starting GAP",
            knot("4_1"),
            "len(K.branched_covers(30, meridian=[2]))",
        ),
        ("the same in SymmetricGroup(30)", knot("4_1"), in_group),
    ]
    for label, K, expression in cases:
        elapsed, memory = first_call(K, expression, refused="refused" in label)
        show(label, duration(elapsed), f"{memory:.0f} MB")
