r"""
Between Sage's links and our diagrams, with the same chirality on every Sage

Of Sage's methods only ``pd_code()`` is used: the others are slow on long diagrams,
or hang on kinks.

EXAMPLES::

    sage: from sage_dihedral._sage_links import diagram_of
    sage: diagram_of(Knot(BraidGroup(2)([1, 1, 1]))).knot().signs
    [1, 1, 1]
"""

from __future__ import annotations

from functools import cache
from typing import Any

from ._checks import check_crossings
from ._codes import braid_closure
from ._diagram import LinkDiagram
from ._notation import read
from ._sage import Knot, Link


@cache
def _runs_clockwise() -> bool:
    """Return whether this Sage reads PD codes clockwise, as it did before version 10.1."""
    return bool(Link([[1, 5, 2, 4], [3, 1, 4, 6], [5, 3, 6, 2]]).writhe() == -3)


def _converted(code: Any) -> Any:
    """Convert a PD code between Sage's direction and the anticlockwise one, either way."""
    return [[a, d, c, b] for a, b, c, d in code] if _runs_clockwise() else code


def diagram_of(source: Any, notation: str | None = None) -> LinkDiagram:
    """Return the diagram of anything that :func:`knot` takes."""
    if isinstance(source, LinkDiagram):
        return source
    if isinstance(source, Link) and notation is None:
        code = source.pd_code()
        check_crossings(len(code))
        return LinkDiagram.from_pd(_converted(code))
    if _is_braid(source) and notation in (None, "braid"):
        return braid_closure([int(letter) for letter in source.Tietze()], int(source.strands()))
    if hasattr(source, "pd_notation") and notation is None:  # A KnotInfo entry.
        return read(source.pd_notation(original=True) or "[]", "pd")
    if hasattr(source, "PD_code") and notation is None:  # A Spherogram or SnapPy link.
        code = source.PD_code(min_strand_index=1)
        if getattr(source, "unlinked_unknot_components", 0) > (0 if code else 1):
            raise ValueError("this link has components without crossings, which a PD code omits")
        return LinkDiagram.from_pd(code)
    return read(source, notation)


def sage_link(diagram: LinkDiagram, cls: type | None = None) -> Link:
    """Return the Sage ``Knot`` or ``Link`` of a diagram, with labels shifted up to 1 if less."""
    shift = max(0, 1 - min(diagram.labels, default=1))
    code = _converted([[label + shift for label in crossing] for crossing in diagram.pd_code()])
    cls = cls or (Knot if len(diagram.components) == 1 else Link)
    # Sage's constructor would check the labels again, in quadratic time.
    result = Knot([], check=False) if cls is Knot else Link([])
    result._pd_code = code
    return result if result.pd_code() is code else cls(code)


def _is_braid(source: Any) -> bool:
    return hasattr(source, "Tietze") and hasattr(source, "strands")


def _only_source(source: Any, keywords: dict[str, Any]) -> tuple[Any, str | None]:
    """Return the one argument that was given, and its notation."""
    given = [(x, notation) for notation, x in [(None, source), *keywords.items()] if x is not None]
    if len(given) != 1:
        names = ", ".join(f"{keyword}=" for keyword in keywords)
        raise TypeError(f"give exactly one description: one argument, or one of {names}")
    return given[0]


def knot(
    source: Any = None, *, name: Any = None, pd: Any = None, braid: Any = None, dt: Any = None
) -> Knot:
    r"""
    Return the Sage knot that ``source`` describes, with the same chirality on every Sage.

    INPUT:

    - ``source`` -- one of the following:

      - a name, such as ``'8_16'``, ``'12n388'`` or ``'K15a1234'``; the diagram is KnotInfo's,
        and for 14 and 15 crossings it is Spherogram's
      - a PD code, anticlockwise, as a list or as KnotInfo or Knot Atlas print it
      - a braid word, or an element of a braid group
      - a ``KnotInfo`` entry, a Spherogram or SnapPy link, or a Sage link with one component

    - ``name``, ``pd``, ``braid``, ``dt`` -- in place of ``source``, to say which notation is
      meant; a DT code fixes no chirality, and its first crossing that is not nugatory is
      taken to be positive

    OUTPUT: a :class:`~sage.knots.knot.Knot`

    EXAMPLES::

        sage: from sage_dihedral import knot
        sage: knot("8_16")
        Knot represented by 8 crossings
        sage: trefoils = [knot("3_1"), knot([1, 1, 1]), knot(dt=[4, 6, 2]),
        ....:             knot([[1, 5, 2, 4], [3, 1, 4, 6], [5, 3, 6, 2]]),
        ....:             knot("PD[X[1, 5, 2, 4], X[3, 1, 4, 6], X[5, 3, 6, 2]]")]
        sage: [K.dihedral_linking(3) for K in trefoils]
        [[(2,)], [(2,)], [(2,)], [(2,)], [(2,)]]

    Nothing is guessed, and codes that Sage would accept are checked::

        sage: knot([4, 6, 2])
        Traceback (most recent call last):
        ...
        ValueError: [4, 6, 2] could be a DT code or a braid word; say which with the keyword dt= or braid=, ...
        sage: knot([[1, 3, 2, 4], [2, 4, 3, 1]])
        Traceback (most recent call last):
        ...
        ValueError: the code is not planar: it has 2 regions where a diagram has 4 ...
    """
    source, notation = _only_source(source, {"name": name, "pd": pd, "braid": braid, "dt": dt})
    diagram = diagram_of(source, notation)
    diagram.knot()
    if isinstance(source, Knot):
        return source
    if _is_braid(source):
        return Knot(source, check=False)
    return sage_link(diagram)


def link(source: Any) -> Link:
    r"""
    Return the Sage link that ``source`` describes, with the same chirality on every Sage.

    INPUT:

    - ``source`` -- a PD code (anticlockwise), a braid word, a ``KnotInfo`` entry or a
      Spherogram link, as for :func:`knot` but with any number of components

    OUTPUT: a :class:`~sage.knots.link.Link`

    EXAMPLES::

        sage: from sage_dihedral import link
        sage: link([[1, 3, 2, 4], [3, 1, 4, 2]]).writhe()
        2
    """
    return sage_link(diagram_of(source), Link)
