"""Reading what people type, and typesetting what they read."""

from fogi_core.notation.causes import qubit_words
from fogi_core.notation.decoding import decode_text
from fogi_core.notation.expressions import parse_real
from fogi_core.notation.labels import MEASUREMENT, SPAM, STATE, Rate, listed, shown
from fogi_core.notation.latex import latex_text, longtable
from fogi_core.notation.typeset import (
    HTML,
    circuit_html,
    format_first_order,
    format_number,
    formula,
    linear_sum,
    plus_minus,
    rate_html,
    round_up,
)
from fogi_core.notation.words import describe_axis, describe_direction, describe_rate, rate_title

__all__ = [
    "HTML",
    "MEASUREMENT",
    "SPAM",
    "STATE",
    "Rate",
    "circuit_html",
    "decode_text",
    "describe_axis",
    "describe_direction",
    "describe_rate",
    "format_first_order",
    "format_number",
    "formula",
    "latex_text",
    "linear_sum",
    "listed",
    "longtable",
    "parse_real",
    "plus_minus",
    "qubit_words",
    "rate_html",
    "rate_title",
    "round_up",
    "shown",
]
