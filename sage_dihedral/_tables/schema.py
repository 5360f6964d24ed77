r"""
The CSV format of a table, version 1

``docs/tables.rst`` describes it. Numbers that a spreadsheet could take for a date or
round off stand in brackets, and a name that it could take for anything but text gets
a leading apostrophe. A later version must still read this one.

EXAMPLES::

    sage: from sage_dihedral._tables.schema import bracketed, guarded, rationals
    sage: bracketed([-2/3, Infinity]), rationals("[-2/3, Infinity]")
    ('[-2/3, Infinity]', (-2/3, +Infinity))
    sage: [guarded(name) for name in ["8_16", "Conway", "=1+1", "1-2", "NA"]]
    ['8_16', 'Conway', "'=1+1", "'1-2", "'NA"]
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from .._checks import brief, degree, integer, integers
from .._names import standard_name
from .._sage import Infinity, Integer, Rational

VERSION = 1
COLUMNS = (
    "number",
    "name",
    "crossings",
    "p",
    "class",
    "classes",
    "linking",
    "xi",
    "homology",
    "coloring",
    "pd_code",
    "primes",
    "format",
)

_NOT_TEXT = re.compile(
    r"(true|false|na|n/a|nan|null|none|inf|infinity)$"
    r"|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W*\d",
    re.IGNORECASE,
)
_RATIONAL = re.compile(r"-?\d+(/[1-9]\d*)?", re.ASCII)


class PrimeChoice(NamedTuple):
    """The primes of a table: those that are ``listed``, or all up to ``largest``, or all."""

    listed: tuple[int, ...] | None = None
    largest: int | None = None

    @classmethod
    def of(cls, primes: Any, max_prime: Any) -> PrimeChoice:
        """Return the choice that a user's arguments make."""
        largest = None if max_prime is None else integer(max_prime, "max_prime")
        if largest is not None and largest < 3:
            raise ValueError(f"max_prime must be at least 3, not {largest}")
        if primes is None:
            return cls(None, largest)
        listed = sorted({degree(p) for p in integers(primes, "primes")})
        for p in listed:
            if not Integer(p).is_prime():
                raise ValueError(f"a table is made at primes, and {p} is not one")
        listed = [p for p in listed if largest is None or p <= largest]
        if not listed:
            raise ValueError("no prime is left to make the table at")
        return cls(tuple(listed))

    @classmethod
    def parse(cls, text: str) -> PrimeChoice:
        """Return the choice in a cell of the column ``primes``."""
        if text.lower() == "all":
            return cls()
        if bound := re.fullmatch(r"up to (\d+)", text.lower()):
            return cls(None, int(bound[1]))
        return cls.of(rationals(text), None)

    def __str__(self) -> str:
        if self.listed is not None:
            return bracketed(self.listed)
        return "all" if self.largest is None else f"up to {self.largest}"


def bracketed(values: Iterable[Any]) -> str:
    """Return a cell with these numbers."""
    return "[" + ", ".join(map(str, values)).replace("+Inf", "Inf") + "]"


def rationals(cell: str) -> tuple[Rational, ...]:
    """Return the numbers in a cell."""
    if not (cell.startswith("[") and cell.endswith("]")):
        raise ValueError(f"{brief(cell)} is not a list in brackets")
    inside = cell[1:-1].replace("\u2212", "-").strip()
    return tuple([_rational(word.strip()) for word in inside.split(",")]) if inside else ()


def _rational(word: str) -> Rational:
    if _RATIONAL.fullmatch(word):
        return Rational(word, 10)
    if word.lower() == "infinity":
        return Infinity
    raise ValueError(f"{brief(word)} is not an exact number")


def guarded(name: str) -> str:
    """Return the cell for a name."""
    is_text = standard_name(name) == name or (name[:1].isalpha() and not _NOT_TEXT.match(name))
    return name if is_text or not name else "'" + name


def line_of(cells: Iterable[Any]) -> str:
    """Return a line of the file."""
    return ",".join(map(_quoted, map(str, cells))) + "\n"


def _quoted(cell: str) -> str:
    if "," in cell or '"' in cell or ";" in cell or "\t" in cell:
        return '"' + cell.replace('"', '""') + '"'
    return cell
