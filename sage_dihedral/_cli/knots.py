r"""
The commands on one knot: ``linking``, ``xi``, ``ribbon`` and ``plot``
"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .._checks import UndefinedError, check_matrix_degree, counted, degree
from .._colorings import Colorings
from .._cover import DihedralCover
from .._diagram import LinkDiagram
from .._notation import NOTATIONS, read
from .._ribbon import DEFAULT_MAX_STEPS
from .._sage import Knot
from .._sage_links import sage_link
from .output import command, print_json, words

_PICTURES = {
    "diagram": "plot",
    "configurations": "plot_configuration_diagrams",
    "matrix": "plot_linking_matrix",
    "signatures": "plot_signatures",
}


def add_commands(commands: Any) -> None:
    """Declare the commands of this module."""
    parser = _with_knot(command(commands, linking))
    _add_degree(parser, "without it, the total invariant over all primes")
    parser.add_argument("--matrix", action="store_true", help="with -p, print the linking matrices")
    parser.add_argument(
        "--algorithm", choices=["characters", "chains"], help="for --matrix; chains is the paper's"
    )

    parser = _with_knot(command(commands, xi))
    _add_degree(parser, "without it, each prime that has a coloring")
    parser.add_argument(
        "--algorithm", choices=["characters", "cobordism"], help="cobordism is the paper's route"
    )

    parser = _with_knot(command(commands, ribbon))
    parser.add_argument(
        "--max-steps",
        type=int,
        default=DEFAULT_MAX_STEPS,
        metavar="N",
        help="stop after this many characters (default: %(default)s)",
    )

    parser = _with_knot(command(commands, plot, with_json=False))
    parser.add_argument("-p", type=int, required=True, help="the odd degree of the cover")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, help="a .png, .svg or .pdf file"
    )
    parser.add_argument("--kind", choices=_PICTURES, default="diagram", help="default: diagram")
    parser.add_argument(
        "--class",
        type=int,
        default=1,
        dest="number",
        metavar="N",
        help="the class of colorings, from 1",
    )
    parser.add_argument("--branch", type=int, metavar="I", help="for a link, the colored component")
    parser.add_argument("--overwrite", action="store_true", help="replace the file if it exists")


def _with_knot(parser: ArgumentParser) -> ArgumentParser:
    parser.add_argument(
        "knot",
        help="a name (8_16, 12n388), a PD code ('[[1,5,2,4],...]'), a braid word "
        "('[1,-2,1,-2]') or a DT code ('dt:[4,6,2]'); - reads it from standard input",
    )
    parser.add_argument("--notation", choices=NOTATIONS, help="how to read the knot")
    parser.add_argument("--mirror", action="store_true", help="take the mirror image")
    return parser


def _add_degree(parser: ArgumentParser, otherwise: str) -> None:
    group = parser.add_mutually_exclusive_group()
    group.add_argument("-p", type=int, help=f"the odd degree of the cover; {otherwise}")
    group.add_argument("--max-prime", type=int, metavar="P", help="leave out larger primes")


def _diagram(options: Namespace) -> LinkDiagram:
    diagram = read(sys.stdin.read() if options.knot == "-" else options.knot, options.notation)
    if options.mirror:
        return LinkDiagram.from_pd([(a, d, c, b) for a, b, c, d in diagram.pd_code()])
    return diagram


def _knot(options: Namespace) -> Knot:
    return sage_link(_diagram(options).knot().link)


def _covers(options: Namespace) -> Iterator[DihedralCover]:
    knot = _diagram(options).knot()
    colorings = Colorings(knot)
    if options.p is None:
        found = colorings.classes_at_primes(options.max_prime)
    else:
        found = [colorings.classes(degree(options.p)).within_limit()]
    for classes in found:
        yield from (DihedralCover._of(knot, classes.p, colors) for colors in classes)


def _finish(options: Namespace, lines: list[str], **result: Any) -> int:
    if options.json:
        print_json({"knot": options.knot, "mirror": options.mirror, **result})
    else:
        p = "" if getattr(options, "p", None) is None else f"{options.p}-"
        print("\n".join(lines) or f"no {p}coloring onto a dihedral group")
    return 0


def linking(options: Namespace) -> int:
    """
    Print the dihedral linking invariant of a knot. Each class of colorings has a line:
    with -p, all lk(K^j, K^k); without it, the lk(K^0, K^j) at each prime.
    """
    if options.matrix or options.algorithm:
        return _matrices(options)
    if options.p is None:
        total = _knot(options).total_dihedral_linking(options.max_prime)
        lines = [f"p = {p}: {words(values)}" for p, found in total.items() for values in found]
        return _finish(options, lines, total_dihedral_linking={str(p): total[p] for p in total})
    found = _knot(options).dihedral_linking(options.p)
    lines = [f"p = {options.p}: {words(values)}" for values in found]
    return _finish(options, lines, p=options.p, dihedral_linking=found)


def _matrices(options: Namespace) -> int:
    if options.p is None or not options.matrix:
        raise ValueError("--matrix needs -p, and --algorithm needs --matrix")
    check_matrix_degree(degree(options.p))
    lines, classes = [], []
    for cover in _covers(options):
        try:
            matrix = cover.linking_matrix(options.algorithm)
        except UndefinedError:
            matrix = None
        lines.append(f"coloring {words(cover.coloring())}")
        lines.append("undefined" if matrix is None else matrix.str())
        rows = None if matrix is None else [list(row) for row in matrix]
        classes.append({"coloring": cover.coloring(), "linking_matrix": rows})
    return _finish(options, lines, p=options.p, classes=classes)


def xi(options: Namespace) -> int:
    """
    Print Kjuchukova's invariant Xi_p of a knot. Each class of colorings has a line, with a
    lower bound for its homotopy-ribbon dihedral genus.
    """
    lines, classes = [], []
    for cover in _covers(options):
        p, value, bound = cover.degree(), cover.xi(options.algorithm), cover.genus_bound()
        lines.append(
            f"Xi_{p} = {value}, genus bound {words([bound])}, coloring {words(cover.coloring())}"
        )
        classes.append(
            {
                "p": p,
                "coloring": cover.coloring(),
                "xi": value,
                "genus_bound": bound,
                "knot_signature": cover.knot_signature(),
                "casson_gordon_signatures": cover.casson_gordon_signatures(),
                "casson_gordon_nullities": cover.casson_gordon_nullities(),
            }
        )
    return _finish(options, lines, classes=classes)


def ribbon(options: Namespace) -> int:
    """
    Try to prove that a knot is not homotopy-ribbon. The exit status is 0 whatever the verdict.
    """
    result = _knot(options).dihedral_ribbon_obstruction(options.max_steps)
    witnesses = [
        {
            "p": w.cover.degree(),
            "coloring": w.cover.coloring(),
            "k": w.k,
            "value": w.value,
            "bound": w.bound,
        }
        for w in (result.witnesses() if result else ())
    ]
    lines = [repr(result).replace("max_steps=", "--max-steps ")] + [
        f"  p = {w['p']}, coloring {words(w['coloring'])}: sigma_{w['k']} = {w['value']} "
        f"is not an integer between -{w['bound']} and {w['bound']}"
        for w in witnesses
    ]
    verdict = {"obstructed": bool(result), "complete": result.is_complete()}
    return _finish(options, lines, **verdict, reason=result.reason(), witnesses=witnesses)


def plot(options: Namespace) -> int:
    """Save a picture of a colored knot or link."""
    path = options.output
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise ValueError(f"{path} must end in .png, .svg or .pdf")
    if path.exists() and not options.overwrite:
        raise FileExistsError(f"{path} exists already; choose another name, or pass --overwrite")
    covers = list(sage_link(_diagram(options)).dihedral_covers(options.p, options.branch))
    if not 1 <= options.number <= len(covers):
        raise ValueError(
            f"the knot has {counted(len(covers), 'class')} of {options.p}-colorings, "
            f"so there is no class {options.number}"
        )
    getattr(covers[options.number - 1], _PICTURES[options.kind])().save(str(path))
    print(f"Wrote class {options.number} of {len(covers)} to {path}")
    return 0
