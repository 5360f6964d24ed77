r"""
Make a table
"""

from __future__ import annotations

import hashlib
import os
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, nullcontext
from itertools import chain, islice, tee
from pathlib import Path
from typing import Any, NamedTuple

from .._checks import MAX_CROSSINGS, brief, counted, integer
from .._names import KNOTINFO_CROSSINGS
from .._optional import require
from . import executors, sources
from .journal import Journal, side_files
from .knot_files import Entry
from .rows import Options
from .schema import PrimeChoice
from .text_files import as_path

_KNOTS_IN_A_JOB = 32
_JOBS_FOR_A_WORKER = 8
_CLUSTER_WORKERS = 32


class TableReport(NamedTuple):
    r"""
    What :func:`tabulate` wrote: the ``path``, and the numbers of ``knots`` and ``rows``.

    ``failures`` holds the line, the name and the reason for each knot that was left
    out. In a list of knots, the line is the position, counted from 1.

    EXAMPLES::

        sage: from sage_dihedral import tabulate
        sage: report = tabulate(tmp_dir() + "/t.csv", ["3_1", [1, 1]], progress=False)
        sage: report.knots, report.failures
        (1, [(2, '', 'a knot is needed, but this is a link with two components')])
    """

    path: Path
    knots: int
    rows: int
    failures: list[tuple[int, str, str]]

    def __repr__(self) -> str:
        failed = f"; {len(self.failures)} failed" if self.failures else ""
        return f"Wrote {counted(self.knots, 'knot')} in {counted(self.rows, 'row')} to {self.path}{failed}"


def tabulate(
    output: Any,
    knots: Any = None,
    *,
    min_crossings: int | None = None,
    max_crossings: int | None = None,
    primes: Any = None,
    max_prime: int | None = None,
    xi: bool = False,
    homology: bool = False,
    workers: int | None = None,
    executor: Any = None,
    scheduler: str | None = None,
    encoding: str | None = None,
    overwrite: bool = False,
    progress: bool | None = None,
) -> TableReport:
    r"""
    Write a CSV file with the linking numbers of every class of colorings of many knots.

    The file is the same for any number of workers. If the run is stopped in any way,
    the same call goes on where it left off. A bad knot is reported, and the rest go on.

    INPUT:

    - ``output`` -- the path of the file to write
    - ``knots`` -- (default: the tables of prime knots) the path of a file of knots, a list
      of anything that :func:`knot` takes, or a dictionary of such things by name
    - ``min_crossings``, ``max_crossings`` -- the range of crossing numbers; for the tables
      it is 3 to 13 by default, and can go up to 15
    - ``primes``, ``max_prime`` -- (default: all) a list of primes, or the largest one
    - ``xi``, ``homology`` -- (default: ``False``) whether to add `\Xi_p` and `H_1`
    - ``workers`` -- (default: all cores) the number of processes; with ``executor`` or
      ``scheduler``, the number to keep busy (default: 32)
    - ``executor`` -- (optional) a :class:`concurrent.futures.Executor` to run on
    - ``scheduler`` -- (optional) the address of a Dask scheduler to run on
    - ``encoding`` -- (optional) the encoding of a file of knots that is not in Unicode
    - ``overwrite`` -- (default: ``False``) whether to replace the files of another run
    - ``progress`` -- whether to show a progress bar (default: in a terminal or a notebook)

    OUTPUT: a :class:`TableReport`

    EXAMPLES::

        sage: from sage_dihedral import read_table, tabulate
        sage: path = tmp_dir() + "/small.csv"
        sage: tabulate(path, max_crossings=7, xi=True, progress=False)
        Wrote 14 knots in 16 rows to ...small.csv
        sage: row = read_table(path).rows()[1]
        sage: row.name, row.p, row.linking, row.xi
        ('4_1', 5, (-2, 2), 0)
    """
    from .. import __version__

    path = as_path(output)
    source, least, most = _source(knots, min_crossings, max_crossings, encoding, path)
    options = Options(str(PrimeChoice.of(primes, max_prime)), bool(xi), bool(homology), least, most)
    pool, window = _pool(workers, executor, scheduler)
    fingerprint, total = _survey(source, (__version__, *options))
    if not total:
        raise ValueError("there are no knots to tabulate")
    with pool as running, Journal(path, fingerprint, bool(overwrite)) as journal:
        done = journal.state["entries"]
        entries, queued = tee(islice(source(), done, None))
        jobs = ((__version__, tuple(options), job) for job in _batches(queued, total, window))
        with (
            closing(executors.in_order(running, jobs, window)) as results,
            _progress_bar(total, done, progress) as bar,
        ):
            for entry, (lines, error) in zip(entries, chain.from_iterable(results), strict=True):
                journal.add(lines, None if error is None else (entry.line, entry.name, error))
                bar.update()
        journal.finish()
    state = journal.state
    return TableReport(path, state["knots"], state["rows"], [tuple(f) for f in state["failures"]])


def _source(
    knots: Any, min_crossings: Any, max_crossings: Any, encoding: str | None, output: Path
) -> tuple[sources.Source, int, int]:
    """Return the knots, and the range of crossings that their diagrams must be in."""
    least, most = (3, KNOTINFO_CROSSINGS) if knots is None else (0, MAX_CROSSINGS)
    least = least if min_crossings is None else integer(min_crossings, "min_crossings")
    most = most if max_crossings is None else integer(max_crossings, "max_crossings")
    if least > most:
        raise ValueError(f"no crossing number is at least {least} and at most {most}")
    if knots is None:
        return sources.standard_knots(least, most), 0, MAX_CROSSINGS
    if isinstance(knots, (str, os.PathLike)):
        for path in [output, *side_files(output)]:
            if path.exists() and path.samefile(as_path(knots)):
                raise ValueError(f"{path} is the file of knots; write the table to another")
    return sources.users_knots(knots, encoding), least, most


def _pool(workers: Any, executor: Any, scheduler: Any) -> tuple[AbstractContextManager[Any], int]:
    """Return where to run, not yet started, and how many jobs to keep under way."""
    if executor is not None and scheduler is not None:
        raise ValueError("give an executor or a scheduler, not both")
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(f"executor must be a concurrent.futures executor, not {brief(executor)}")
    is_local = executor is None and scheduler is None
    if workers is None:
        workers = executors.core_count() if is_local else _CLUSTER_WORKERS
    count = integer(workers, "workers")
    if count < 1:
        raise ValueError(f"workers must be at least 1, not {count}")
    window = _JOBS_FOR_A_WORKER * count
    if is_local:
        return executors.local_pool(count), window
    return nullcontext(executor) if scheduler is None else executors.dask_pool(scheduler), window


def _survey(source: sources.Source, options: tuple[Any, ...]) -> tuple[str, int]:
    """Return a fingerprint of all that decides the output, and the number of entries."""
    digest = hashlib.sha256(repr(options).encode())
    total = 0
    for entry in source():
        digest.update(repr(entry).encode())
        total += 1
    return digest.hexdigest(), total


def _batches(entries: Iterator[Entry], total: int, window: int) -> Iterator[list[tuple[Any, ...]]]:
    """Yield jobs, which are smaller if there would be too few to go round."""
    size = max(1, min(_KNOTS_IN_A_JOB, total // window))
    while batch := [tuple(entry) for entry in islice(entries, size)]:
        yield batch


def _progress_bar(total: int, done: int, wanted: bool | None) -> Any:
    tqdm = require("tqdm", "making a table", "tqdm").tqdm
    if wanted is None:
        wanted = sys.stderr.isatty() or "ipykernel" in sys.modules
    # A monitor thread must not be running when the workers are forked.
    bar = type("Bar", (tqdm,), {"monitor_interval": 0})
    return bar(total=total, initial=done, unit="knot", disable=not wanted, miniters=1)
