"""The same work by this package and by SnapPy."""

from random import Random

import snappy_peer
from measuring import once, seconds, show, versus
from slice_samples import (
    candidates_of_14_crossings,
    names_of_14_crossings,
    snappy_obstruction,
    snappy_obstructs,
)

from sage_dihedral import knot, pd_code
from sage_dihedral._objects.link_methods import prepared

COVERS = [("4_1", 5), ("13a_8", 7), ("8_17", 37), ("13a_257", 101)]


def snappy_covers():
    """A dihedral cover from a Sage knot, and from SnapPy's exterior"""
    import snappy

    show("", "ours", "SnapPy", "ratio")
    for name, p in COVERS:
        K, exterior = (
            knot(name),
            snappy.Link(pd_code(name)).exterior(with_hyperbolic_structure=False),
        )
        for what in ("linking_numbers", "homology"):
            ours = seconds(lambda K=K, p=p, what=what: getattr(K.dihedral_cover(p), what)())
            theirs = seconds(lambda E=exterior, p=p, what=what: getattr(snappy_peer, what)(E, p))
            versus(f"{name}, p = {p}, {what}", ours, theirs)


def snappy_slice():
    """The slice test, and SnapPy's slice_obstruction_HKL((2, l)) at each prime l"""
    import snappy

    names = candidates_of_14_crossings()
    knots = {name: knot(name) for name in names}
    exteriors = {name: (snappy.Manifold(name), prepared(name).determinant) for name in names}
    found, theirs = set(), set()
    show("", "ours", "SnapPy", "ratio")
    versus(
        f"{len(names):,} knots of 14 crossings",
        seconds(lambda: found.update(x for x in names if knots[x].dihedral_slice_obstruction())),
        seconds(lambda: theirs.update(x for x in names if snappy_obstructs(*exteriors[x]))),
    )
    show("proved not slice", len(found), len(theirs))
    show("and not by the other", len(found - theirs), len(theirs - found))


def snappy_cyclic():
    """The slice test at degrees 2 to 5 and primes to 300, and slice_obstruction_HKL([(5, 300)])"""
    import snappy

    names = [name for name in names_of_14_crossings() if not knot(name).slice_obstruction([2])]
    sample = Random(14).sample(names, 50)
    knots, found = {name: knot(name) for name in sample}, set()
    ours = seconds(lambda: found.update(x for x in sample if knots[x].slice_obstruction()))
    show(f"{len(sample)} of the {len(names):,} past the double cover", "ours", "SnapPy", "ratio")
    for method in ("advanced", "basic"):
        exteriors = [snappy.Manifold(name) for name in sample]
        theirs, elapsed = once(lambda E=exteriors, m=method: [snappy_obstruction(x, m) for x in E])
        versus(f"method='{method}'", ours, elapsed)
        show("proved not slice", len(found), sum(map(bool, theirs)))
    K, results = knot("8_17"), []
    difference = snappy.Link(pd_code("r8_17#mr8_17")).exterior()
    versus(
        "8_17 and its reverse; SnapPy at (3, 13) alone",
        seconds(lambda: results.append(K.concordance_obstruction("r8_17"))),
        seconds(lambda: results.append(difference.slice_obstruction_HKL((3, 13)))),
    )
    assert all(results)
