r"""
Read a table
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

from .._checks import brief, counted, degree, integers, listing
from .._cover import DihedralCover
from .._linking import sorted_first_row
from .._sage import ZZ, Integer, Rational, SageObject
from .._sage_links import diagram_of
from .comparison import Comparison, Summary
from .rows import classes_at
from .schema import COLUMNS, VERSION, PrimeChoice, rationals
from .text_files import TextFile, heading


class TableRow(NamedTuple):
    r"""
    A row of a table: one class of colorings of one knot, in Sage's types.

    ``number`` counts the knots from 1, and ``class_number`` the ``classes`` at the prime
    ``p``. ``linking`` holds the sorted `\operatorname{lk}(K^0, K^j)`, ``homology`` the
    invariant factors of `H_1`, and ``pd_code`` the anticlockwise code of the diagram.
    What was not computed is ``None``; a knot without colorings has one row, with no ``p``.

    EXAMPLES::

        sage: from sage_dihedral import read_table, tabulate
        sage: path = tabulate(tmp_dir() + "/t.csv", ["8_5"], homology=True, progress=False).path
        sage: [(row.p, row.linking, row.homology) for row in read_table(path)][0]
        (3, (4,), (2,))
    """

    number: Integer
    name: str
    crossings: Integer
    p: Integer | None
    class_number: Integer | None
    classes: Integer | None
    linking: tuple[Rational, ...] | None
    xi: Rational | None
    homology: tuple[Integer, ...] | None
    coloring: tuple[Integer, ...] | None
    pd_code: list[list[int]]

    def cover(self) -> DihedralCover:
        r"""
        Return the cover of this row, from which its values can be computed again.

        EXAMPLES::

            sage: from sage_dihedral import read_table, tabulate
            sage: path = tabulate(tmp_dir() + "/t.csv", ["3_1"], progress=False).path
            sage: read_table(path).rows()[0].cover().linking_numbers()
            (2,)
        """
        if self.p is None:
            raise ValueError("this row is that of a knot without colorings")
        return DihedralCover(self.pd_code, self.p, self.coloring)


class Table(SageObject):
    r"""
    A table in a file, as :func:`read_table` opens it.

    Iterating over it reads one :class:`TableRow` at a time, so it may be of any size.

    EXAMPLES::

        sage: from sage_dihedral import read_table, tabulate
        sage: table = read_table(tabulate(tmp_dir() + "/t.csv", ["8_18"], progress=False).path)
        sage: table
        Table of dihedral linking invariants in ...t.csv
        sage: [row.p for row in table]
        [3, 3, 3, 3, 5]
    """

    def __init__(self, path: Any, encoding: str | None = None) -> None:
        self._file = TextFile(path, encoding)
        if self._file.path.suffix == ".partial":
            raise ValueError(f"{path} is unfinished; repeat the command that began it")
        wanted = {column: heading(column) for column in COLUMNS}
        header = self._file.find_header(set(wanted.values()), lambda line: "[[" in line)
        headings = header.headings if header else []
        faults = [column for column, word in wanted.items() if headings.count(word) != 1]
        if header is None or faults:
            raise ValueError(
                f"{path} is not a table of format {VERSION} written by sage_dihedral: "
                f"it needs one column each named {listing(faults)}"
            )
        self._header = header
        self._positions = {column: headings.index(word) for column, word in wanted.items()}

    def _repr_(self) -> str:
        return f"Table of dihedral linking invariants in {self._file.path}"

    def __iter__(self) -> Iterator[TableRow]:
        return (row for row, _ in self._rows_and_primes())

    def _rows_and_primes(self) -> Iterator[tuple[TableRow, PrimeChoice]]:
        width = len(self._header.headings)
        for line, cells in self._file.rows(self._header):
            cells += [""] * (width - len(cells))
            named = {column: cells[position] for column, position in self._positions.items()}
            self._file.check_decoded(line, named["name"])
            try:
                if len(cells) > width:
                    raise ValueError(f"it has {len(cells)} cells, but the header has {width}")
                yield _parse_row(named), PrimeChoice.parse(named["primes"])
            except (ValueError, TypeError) as error:
                raise ValueError(f"{self._file.path}, line {line}: {error}") from None

    @cached_property
    def _summary(self) -> Summary:
        return Summary(self._rows_and_primes(), str(self._file.path))

    def rows(self) -> list[TableRow]:
        r"""
        Return all rows.

        EXAMPLES::

            sage: from sage_dihedral import read_table, tabulate
            sage: path = tabulate(tmp_dir() + "/t.csv", ["8_16"], progress=False).path
            sage: [row.linking for row in read_table(path).rows()]
            [(-18, 6), (-18, 6, 22)]
        """
        return list(self)

    def invariants(self) -> dict[str, dict[Integer, list[tuple[Rational, ...]]]]:
        r"""
        Return the total dihedral linking invariant of each knot, by name.

        A knot that has no name, or shares one, is told apart by its number, as in ``'#12'``.

        EXAMPLES::

            sage: from sage_dihedral import read_table, tabulate
            sage: path = tabulate(tmp_dir() + "/t.csv", ["8_16", [1, 1, 1]], progress=False).path
            sage: read_table(path).invariants()
            {'#2': {3: [(2,)]}, '8_16': {5: [(-18, 6)], 7: [(-18, 6, 22)]}}
        """
        knots = self._summary.knots
        found: dict[str, dict[Integer, list[Any]]] = {knot.label: {} for knot in knots.values()}
        for row in self:
            if row.p is not None:
                found[knots[row.number].label].setdefault(row.p, []).append(row.linking)
        return {
            label: {p: sorted(by_prime[p]) for p in sorted(by_prime)}
            for label, by_prime in found.items()
        }

    def knots_like(self, knot: Any, identify_mirrors: bool = False) -> list[str]:
        r"""
        Return the knots of the table that share the total invariant of ``knot``.

        Only the primes at which the table was made are compared.

        INPUT:

        - ``knot`` -- a Sage knot, or anything that :func:`knot` takes
        - ``identify_mirrors`` -- (default: ``False``) whether the mirror image counts too

        EXAMPLES::

            sage: from sage_dihedral import read_table, tabulate
            sage: table = read_table(tabulate(tmp_dir() + "/t.csv", max_crossings=7,
            ....:                             progress=False).path)
            sage: table.knots_like([1, -2, 1, -2])
            ['4_1']
            sage: table.knots_like([-1, -1, -1], identify_mirrors=True)
            ['3_1', '6_1']
        """
        diagram = diagram_of(knot).knot()
        values = [
            (classes.p, sorted_first_row(diagram, classes.p, colors))
            for classes in classes_at(diagram, self._summary.primes)
            for colors in classes
        ]
        return self._summary.matching(values, bool(identify_mirrors))

    def compare(
        self, mutants: Any = None, identify_mirrors: bool = False, match: str | None = None
    ) -> Comparison:
        r"""
        Compare the total invariant with the coloring invariant and the knot polynomials.

        INPUT:

        - ``mutants`` -- (optional) the path of a file with one group of mutant knots on each
          line, or a list of lists of names
        - ``identify_mirrors`` -- (default: ``False``) whether to take each invariant, the
          polynomials too, only up to mirror image
        - ``match`` -- ``'polynomials'`` (default); or ``'text'``, which gives the counts printed
          in [CCCGK]_, or ``'text-without-spaces'``. As text, some equal polynomials differ.

        OUTPUT: a :class:`Comparison`

        EXAMPLES::

            sage: from sage_dihedral import read_table, tabulate
            sage: path = tabulate(tmp_dir() + "/t.csv", ["8_16", "10_156"], progress=False).path
            sage: read_table(path).compare().counts("homfly")
            (1, 1)
        """
        return Comparison(self._summary, mutants, bool(identify_mirrors), match)


def read_table(path: Any, encoding: str | None = None) -> Table:
    r"""
    Open a table that :func:`tabulate` or ``sage-dihedral table`` wrote.

    INPUT:

    - ``path`` -- the path of the file; it may have been saved again by a spreadsheet
    - ``encoding`` -- (optional) its encoding, if it is no longer in Unicode

    OUTPUT: a :class:`Table`

    EXAMPLES::

        sage: from sage_dihedral import read_table, tabulate
        sage: path = tabulate(tmp_dir() + "/t.csv", ["9_46"], progress=False).path
        sage: sorted(row.linking for row in read_table(path))
        [(-2/3,), (2/3,), (2/3,), (+Infinity,)]
    """
    return Table(path, encoding)


def _parse_row(cells: dict[str, str]) -> TableRow:
    if not cells["format"]:
        raise ValueError("the row is cut short")
    if _whole(cells, "format") != VERSION:
        raise ValueError(f"it is in format {cells['format']}, which needs a later sage_dihedral")
    name = cells["name"]
    name = name[1:] if name.startswith("'") else name
    number, crossings = _whole(cells, "number"), _whole(cells, "crossings")
    code = _pd_code(cells["pd_code"], crossings)
    if not cells["p"] and not cells["linking"]:
        return TableRow(number, name, crossings, None, None, None, None, None, None, None, code)
    p = ZZ(degree(_whole(cells, "p")))
    return TableRow(
        number,
        name,
        crossings,
        p,
        _whole(cells, "class"),
        _whole(cells, "classes"),
        _values(cells, "linking", p // 2),
        _values(cells, "xi", 1)[0] if cells["xi"] else None,
        _integers(rationals(cells["homology"])) if cells["homology"] else None,
        _integers(_values(cells, "coloring", crossings)),
        code,
    )


def _whole(cells: dict[str, str], column: str) -> Integer:
    """Read a whole number; pandas writes 3 as 3.0 in a column with gaps."""
    match = re.fullmatch(r"\+?(\d+)(?:[.,]0{1,2})?", cells[column], re.ASCII)
    if not match:
        raise ValueError(f"{column} must be a whole number, not {brief(cells[column])}")
    return Integer(match[1], 10)


def _values(cells: dict[str, str], column: str, count: int) -> tuple[Rational, ...]:
    values = rationals(cells[column])
    if len(values) != count:
        raise ValueError(f"{column} must hold {counted(count, 'number')}, not {len(values)}")
    return values


def _integers(values: tuple[Rational, ...]) -> tuple[Integer, ...]:
    return tuple(map(ZZ, values))


def _pd_code(cell: str, crossings: int) -> list[list[int]]:
    try:
        code = [integers(crossing, "pd_code") for crossing in json.loads(cell)]
    except (ValueError, TypeError):
        raise ValueError(f"{brief(cell)} is not a PD code") from None
    if len(code) != crossings:
        raise ValueError(f"pd_code has {len(code)} crossings, not {crossings}")
    return code
