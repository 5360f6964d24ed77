r"""
Dihedral linking invariants of knots

Importing this package adds methods to Sage's knots and links. A Fox `p`-coloring
of a knot gives a `p`-fold branched cover of the 3-sphere, in which the knot lifts
to `(p + 1)/2` curves. Their linking numbers are an invariant::

    sage: import sage_dihedral
    sage: K = Knots().from_table(8, 16)
    sage: K.dihedral_linking(5)
    [(-18, -6, 6)]
    sage: K.total_dihedral_linking()
    {5: [(-18, 6)], 7: [(-18, 6, 22)]}
    sage: M = K.dihedral_cover(7); M
    Irregular 7-fold dihedral cover of S^3 branched along a knot with 8 crossings

REFERENCES:

- [CCCGK]_ P. Cahn, E. Catania, S. Chimgee, O. Del Guercio and J. Kendrick,
  *Dihedral linking invariants*, arXiv:2112.14790.
"""

from . import _methods
from ._cells import BoundingChain, ConfigurationDiagram
from ._cobordism.formula import CappellShanesonCobordism
from ._cover import DihedralCover, DLNmatrix
from ._lifts import LiftedCurve
from ._ribbon import RibbonObstruction, RibbonWitness
from ._sage_links import knot, link
from ._tables.comparison import Comparison
from ._tables.run import TableReport, tabulate
from ._tables.table import Table, TableRow, read_table

__version__ = "1.0.0"

__all__ = [
    "BoundingChain",
    "CappellShanesonCobordism",
    "Comparison",
    "ConfigurationDiagram",
    "DLNmatrix",
    "DihedralCover",
    "LiftedCurve",
    "RibbonObstruction",
    "RibbonWitness",
    "Table",
    "TableReport",
    "TableRow",
    "knot",
    "link",
    "read_table",
    "tabulate",
]

_methods.install()
