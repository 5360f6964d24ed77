r"""
The commands on tables: ``table`` and ``compare``
"""

from __future__ import annotations

import re
import sys
from argparse import ArgumentTypeError, BooleanOptionalAction, Namespace
from typing import Any

from .._tables.comparison import INVARIANTS
from .._tables.journal import side_files
from .._tables.polynomials import MATCHES
from .._tables.run import tabulate
from .._tables.table import read_table
from .._tables.text_files import as_path
from .output import command, print_json

_RESUME = "the same command goes on where this run stopped"


def add_commands(commands: Any) -> None:
    """Declare the commands of this module."""
    parser = command(commands, table)
    add = parser.add_argument
    add("-o", "--output", required=True, metavar="FILE", help="the CSV file to write")
    add("--overwrite", action="store_true", help="replace the files of another run")
    add("--progress", action=BooleanOptionalAction, help="show a bar (default: in a terminal)")
    add = parser.add_argument_group("which knots").add_argument
    add(
        "-i", "--input", metavar="FILE", help="names, PD codes or braids (default: the knot tables)"
    )
    add("--encoding", help="of the input, if it is not Unicode; for example cp1252")
    add("--min-crossings", type=int, metavar="N", help="default for the knot tables: 3")
    add("--max-crossings", type=int, metavar="N", help="default for the knot tables: 13; up to 15")
    add = parser.add_argument_group("which values").add_argument
    add("-p", "--primes", type=_numbers, nargs="+", metavar="P", help="only these, as in 3,5,7")
    add("--max-prime", type=int, metavar="P", help="leave out larger primes")
    add("--xi", action="store_true", help="add Xi_p")
    add("--homology", action="store_true", help="add H_1 of the cover (slow for large p)")
    add = parser.add_argument_group("where to run").add_argument
    add("-j", "--workers", type=int, metavar="N", help="processes (default: all cores)")
    add("--scheduler", metavar="ADDRESS", help="a Dask scheduler, as in tcp://HOST:8786")

    add = command(commands, compare).add_argument
    add("table", help="a file that the table command wrote")
    add("--encoding", help="of the table, if it is no longer Unicode")
    add("--mutants", metavar="FILE", help="groups of mutant knots, one group on a line")
    add("--identify-mirrors", action="store_true", help="take every invariant up to mirror image")
    add(
        "--match",
        choices=MATCHES,
        help="compare polynomials as such (default), or as KnotInfo's text, as the paper did",
    )
    add(
        "--list",
        choices=["distinguished", "undistinguished"],
        help="print these pairs instead of the counts; with --mutants, the non-mutant ones",
    )
    add(
        "--same",
        choices=INVARIANTS,
        type=str.lower,
        help="with --list: what the pairs share besides the coloring invariant",
    )


def _numbers(text: str) -> list[int]:
    if not re.fullmatch(r"\d+(\s*,\s*\d+)*,?", text):
        raise ArgumentTypeError(f"{text!r} is not a list of primes like 3,5,7")
    return [int(word) for word in re.findall(r"\d+", text)]


def table(options: Namespace) -> int:
    """
    Tabulate every class of colorings of many knots. If a run is stopped, the same command
    goes on where it left off. The exit status is 1 if some knots failed.
    """
    passed_on = (
        "min_crossings max_crossings max_prime xi homology workers scheduler encoding "
        "overwrite progress"
    )
    primes = options.primes and [p for group in options.primes for p in group]
    try:
        report = tabulate(
            options.output,
            options.input,
            primes=primes,
            **{name: getattr(options, name) for name in passed_on.split()},
        )
    except KeyboardInterrupt:
        raise KeyboardInterrupt(_RESUME) from None
    except Exception as error:
        # An executor raises its own kinds of errors when it loses a worker.
        if (
            isinstance(error, FileExistsError)
            or not side_files(as_path(options.output))[1].exists()
        ):
            raise
        raise RuntimeError(f"{str(error) or type(error).__name__}; {_RESUME}") from None
    for line, name, reason in report.failures:
        place = [options.input, f"line {line}" if line else "", name]
        print(f"{', '.join(filter(None, place))}: {reason}", file=sys.stderr)
    if options.json:
        failures = [dict(zip(("line", "name", "reason"), f, strict=True)) for f in report.failures]
        print_json({**report._asdict(), "path": str(report.path), "failures": failures})
    else:
        print(report)
    return 1 if report.failures else 0


def compare(options: Namespace) -> int:
    """
    Count the pairs of knots that the linking invariant tells apart. The pairs share their
    coloring invariant, and in turn each of five knot polynomials from KnotInfo.
    """
    if options.same and not options.list:
        raise ValueError("--same goes with --list")
    has_mutants = options.mutants is not None
    opened = read_table(options.table, options.encoding)
    comparison = opened.compare(options.mutants, options.identify_mirrors, options.match)
    if options.list:
        pairs = comparison.pairs(options.same, options.list == "distinguished", has_mutants)
        if options.json:
            print_json({"pairs": list(pairs)})
        else:
            sys.stdout.writelines(f"{a}\t{b}\n" for a, b in pairs)
    elif options.json:
        tables = {"all": False, "non_mutant": True} if has_mutants else {"all": False}
        keys = ("pairs", "distinguished")
        print_json(
            {
                name: {
                    x: dict(zip(keys, comparison.counts(x, flag), strict=True)) for x in INVARIANTS
                }
                for name, flag in tables.items()
            }
        )
    else:
        print(comparison)
    return 0
