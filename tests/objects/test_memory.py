"""PARI's memory is given back, and no result holds any of it."""

import gc
from types import FunctionType, ModuleType

import pytest

from sage_dihedral import knot
from sage_dihedral._base.sage_library import pari

WORK = {
    "linking": lambda K: K.dihedral_linking(3),
    "dihedral covers": lambda K: K.dihedral_covers(3),
    "metacyclic covers": lambda K: K.metacyclic_covers(7, 2),
    "summary": lambda K: K.dihedral_summary(),
    "ribbon": lambda K: K.dihedral_ribbon_obstruction(),
    "slice": lambda K: K.slice_obstruction(),
    "genus": lambda K: K.four_genus_bound(),
}


def blocks_on_the_heap():
    gc.collect()
    return pari.getheap().sage()[0]


def types_held(root):
    """Return the types that can be reached from an object, but not through Sage's parents."""
    from sage.structure.parent import Parent

    seen, waiting = {id(root): root}, [root]
    while waiting:
        for held in gc.get_referents(waiting.pop()):
            is_shared = isinstance(held, (type, ModuleType, FunctionType, Parent))
            if not is_shared and id(held) not in seen:
                seen[id(held)] = held
                waiting.append(held)
    return set(map(type, seen.values()))


@pytest.mark.parametrize("name", WORK)
def test_repeated_work_takes_no_more_of_the_heap(name):
    WORK[name](knot("9_46"))
    before = blocks_on_the_heap()
    for _ in range(3):
        WORK[name](knot("9_46"))
    assert blocks_on_the_heap() <= before


@pytest.mark.parametrize("name", WORK)
def test_a_result_may_be_freed_in_any_thread(name):
    K = knot("9_46")
    result = WORK[name](K)
    assert type(pari(0)) not in types_held([K, result])
