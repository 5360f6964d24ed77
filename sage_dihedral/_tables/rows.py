r"""
The work on one knot of a table

Jobs and their results are plain Python data, so that processes without Sage can pass them on.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from .. import _homology, _linking
from .._checkerboard import Checkerboard
from .._colorings import Classes, Colorings
from .._diagram import KnotDiagram
from .._notation import read
from .._signatures import Signatures
from .knot_files import Entry
from .schema import VERSION, PrimeChoice, bracketed, guarded, line_of

# The lines of a knot, without its number in the table, and the reason if it failed.
Outcome = tuple[list[str], str | None]


class Options(NamedTuple):
    """All that decides the rows of a knot."""

    primes: str
    xi: bool
    homology: bool
    min_crossings: int
    max_crossings: int


def classes_at(knot: KnotDiagram, primes: PrimeChoice) -> list[Classes]:
    """Return the classes of colorings at each chosen prime that has any."""
    return Colorings(knot).classes_at_primes(primes.largest, primes.listed)


def compute(
    version: str, options: tuple[Any, ...], entries: list[tuple[Any, ...]]
) -> list[Outcome]:
    """Return the outcome of each entry."""
    from .. import __version__

    if version != __version__:
        raise RuntimeError(f"a worker has sage_dihedral {__version__}, but the run has {version}")
    return [_outcome(Entry(*entry), Options(*options)) for entry in entries]


def _outcome(entry: Entry, options: Options) -> Outcome:
    if entry.error:
        return [], entry.error
    try:
        knot = read(entry.code, entry.notation).knot()
        if not options.min_crossings <= len(knot) <= options.max_crossings:
            return [], None
        code = str([list(crossing) for crossing in knot.link.pd_code()]).replace(" ", "")
        before, after = [guarded(entry.name), len(knot)], [code, options.primes, VERSION]
        rows = list(_class_cells(knot, options)) or [[""] * 7]
        return [line_of(before + cells + after) for cells in rows], None
    except (ValueError, TypeError, ArithmeticError, RuntimeError, MemoryError) as error:
        # The last two include PARI's errors; resuming would only meet them again.
        return [], str(error) or type(error).__name__


def _class_cells(knot: KnotDiagram, options: Options) -> Iterator[list[Any]]:
    found = classes_at(knot, PrimeChoice.parse(options.primes))
    board = Checkerboard(knot) if found and options.xi else None
    for classes in found:
        p = classes.p
        for number, colors in enumerate(classes, start=1):
            yield [
                p,
                number,
                classes.count,
                bracketed(_linking.sorted_first_row(knot, p, colors)),
                bracketed([Signatures(board, p, colors).xi()]) if board else "",
                bracketed(_homology.invariants(knot, p, colors)) if options.homology else "",
                bracketed(colors),
            ]
