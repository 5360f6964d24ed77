r"""
The limits of the package, and the checks on arguments that are numbers

``docs/limits.rst`` gives the reason for each limit.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ._sage import Rational

MAX_P = 30_000
MAX_MATRIX_P = 5_000
MAX_CROSSINGS = 20_000
MAX_SEEDS = 1_000
MAX_CLASSES = 250_000
MAX_UNKNOWNS = 6_000
MAX_FACTOR_DIGITS = 45
MAX_REALIZATION_STEPS = 30_000_000
MAX_SURFACE_CROSSINGS = 200
MAX_CHARACTERISTIC_CROSSINGS = 2_000
MAX_DRAWN_CROSSINGS = 300_000
MAX_PLOT_CROSSINGS = 300
MAX_PLOT_ARROWS = 5_000


class LimitError(ValueError):
    """The input is past one of the stated limits."""


class UndefinedError(ValueError):
    """A curve is not rationally null-homologous, so it has no linking numbers."""


def integer(value: Any, what: str) -> int:
    r"""
    Return ``value`` as a Python integer, or say that ``what`` is not one.

    EXAMPLES::

        sage: from sage_dihedral._checks import integer
        sage: integer(6/2, "p")
        3
        sage: integer("3", "p")
        Traceback (most recent call last):
        ...
        TypeError: p must be an integer, not '3'
    """
    if not isinstance(value, bool) and not (isinstance(value, Rational) and value % 1):
        try:
            return operator.index(value)
        except TypeError:
            pass
    raise TypeError(f"{what} must be an integer, not {brief(value)}")


def integers(values: Any, what: str) -> list[int]:
    """Return ``values`` as a list of Python integers."""
    if not is_list(values):
        raise TypeError(f"{what} must be a list of integers, not {brief(values)}")
    return [v if type(v) is int else integer(v, f"each entry of {what}") for v in values]


def is_list(value: Any) -> bool:
    """Return whether ``value`` yields entries in an order of the caller's making."""
    return isinstance(value, Iterable) and not isinstance(
        value, (str, bytes, Mapping, set, frozenset)
    )


def index(value: Any, count: int, what: str) -> int:
    """Return ``value`` as the number of one of ``count`` things."""
    number = integer(value, what)
    if not 0 <= number < count:
        raise ValueError(f"{what} must be between 0 and {count - 1}, not {number}")
    return number


def choice(value: Any, options: Sequence[str], what: str) -> str:
    """Return ``value`` if it is among ``options``, and the first option for ``None``."""
    if value is None:
        return options[0]
    if value not in options:
        raise ValueError(f"{what} must be {listing(map(repr, options), 'or')}, not {brief(value)}")
    return str(value)


def degree(p: Any) -> int:
    """Return ``p`` as the degree of an irregular dihedral cover."""
    number = integer(p, "p")
    if number < 3 or number % 2 == 0:
        raise ValueError(f"p must be odd and at least 3, not {brief(p)}")
    if number > MAX_P:
        raise LimitError(f"p = {brief(p)} is past the limit of {MAX_P:,}")
    return number


def check_matrix_degree(p: int) -> None:
    """Refuse a linking matrix that is too large to hold."""
    if p > MAX_MATRIX_P:
        raise LimitError(
            f"p = {p} is past the limit of {MAX_MATRIX_P:,} for all the linking numbers; "
            "total_dihedral_linking() gives those with K^0, which determine the others"
        )


def check_crossings(count: int) -> None:
    """Refuse a diagram with too many crossings."""
    if count > MAX_CROSSINGS:
        raise LimitError(f"{count:,} crossings are past the limit of {MAX_CROSSINGS:,}")


def check_classes(count: int, p: int, advice: str) -> None:
    """Refuse to go through too many classes of colorings."""
    if count > MAX_CLASSES:
        number = f"{count:,}" if count < 10**18 else "more than 10^18"
        raise LimitError(
            f"{number} classes of {p}-colorings are past the limit of {MAX_CLASSES:,}; {advice}"
        )


def check_unknowns(count: int, what: str, advice: str) -> None:
    """Refuse a dense linear system that is too large."""
    if count > MAX_UNKNOWNS:
        raise LimitError(
            f"{what} has {count:,} unknowns, past the limit of {MAX_UNKNOWNS:,}; {advice}"
        )


def brief(value: Any) -> str:
    """Return ``repr(value)``, cut to fit in an error message."""
    if isinstance(value, int) and value.bit_length() > 200:
        return f"a number of {value.bit_length():,} bits"
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def listing(items: Iterable[Any], conjunction: str = "and") -> str:
    r"""
    Return the first few ``items`` as an English list.

    EXAMPLES::

        sage: from sage_dihedral._checks import listing
        sage: listing([1, 2, 3]), listing(range(20))
        ('1, 2 and 3', '0, 1, 2, 3, 4, 5 and 14 more')
    """
    words = [str(item) for item in items]
    if len(words) > 7:
        words[6:] = [f"{len(words) - 6} more"]
    return f" {conjunction} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def counted(count: int, noun: str) -> str:
    """Return ``count`` followed by the singular or the plural of ``noun``."""
    return f"{count} {noun}" + ("" if count == 1 else "es" if noun.endswith("s") else "s")
