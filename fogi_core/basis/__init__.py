"""FOGI bases: their construction, and the names of their properties."""

from fogi_core.basis.named import radians_per_unit
from fogi_core.basis.tables import (
    GROUPINGS,
    MOST_TERMS,
    grouped,
    largest_first,
    latex_table,
    to_csv,
    to_latex,
    written_numbers,
)

__all__ = [
    "GROUPINGS",
    "MOST_TERMS",
    "grouped",
    "largest_first",
    "latex_table",
    "radians_per_unit",
    "to_csv",
    "to_latex",
    "written_numbers",
]
