"""FOGI bases: their construction, and the names of their properties."""

from fogi_core.basis.named import radians_per_unit
from fogi_core.basis.tables import GROUPINGS, grouped, largest_first, to_csv, to_latex

__all__ = ["GROUPINGS", "grouped", "largest_first", "radians_per_unit", "to_csv", "to_latex"]
