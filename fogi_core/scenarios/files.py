"""Scenarios as JSON files and as links. docs/formats.md describes both."""

import base64
import binascii
import json
import math
import re
import zlib
from collections import Counter
from dataclasses import fields, replace
from typing import Any

from fogi_core.algebra.arrays import ROUNDOFF
from fogi_core.analysis.validity import error_sizes, size
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.gates import Gate
from fogi_core.gatesets.targets import Target, preset_target
from fogi_core.notation.decoding import decode_text
from fogi_core.scenarios.error_bars import ErrorBars
from fogi_core.scenarios.ids import check_row_id, parse_slider_id
from fogi_core.scenarios.records import (
    changed_fields,
    check_keys,
    checked_document,
    expect,
    read_record,
)
from fogi_core.scenarios.scenario import Scenario
from fogi_core.scenarios.view import View, with_scales

FORMAT = "fogi-scenario"
VERSION = 1
MAX_SCENE_BYTES = 2_000_000
_STRING_OR_COMMENT = re.compile(r'("(?:\\.|[^"\\\n])*+"?)|//.*|/\*[\s\S]*?(?:\*/|\Z)')
_UNSEEN = 50
"""Errors that are this many times smaller than the scale leave every bar empty."""


def scenario_to_dict(scenario: Scenario) -> dict[str, Any]:
    """The scenario as plain JSON values, with defaults left out."""
    gates = [changed_fields(gate) for gate in scenario.target.gates]
    parts = {
        "target": changed_fields(scenario.target) | {"gates": gates},
        "noise": dict(scenario.noise),
        "rates": dict(scenario.rates),
        "gauge": dict(scenario.gauge),
        "view": changed_fields(scenario.view)
        | ({"scale": scenario.view.scale} if _is_tiny(scenario) else {}),
        "error_bars": scenario.error_bars and _error_bars_to_dict(scenario.error_bars),
    }
    return {"format": FORMAT, "version": VERSION} | {k: part for k, part in parts.items() if part}


def scenario_from_dict(data: object) -> Scenario:
    """The inverse of `scenario_to_dict`. Anything that it does not know is refused by name."""
    data = checked_document(data, "scenario", VERSION, [f.name for f in fields(Scenario)])
    noise, rates, gauge = (expect(data.get(k, {}), dict, k) for k in ("noise", "rates", "gauge"))
    view = expect(data.get("view", {}), dict, "view")
    target = _target(data.get("target"))
    error_bars = _error_bars(data["error_bars"]) if "error_bars" in data else None
    scenario = Scenario(target, noise, rates, gauge, read_record(View, view, "view"), error_bars)
    for slider in scenario.view.sliders:
        parse_slider_id(scenario, slider)
    for row in scenario.view.rows:
        check_row_id(scenario, row)
    if "scale" in view or not _is_tiny(scenario):
        return scenario
    ranged = with_scales(scenario.view, *error_sizes(scenario.errors, scenario.space))
    return replace(
        scenario, view=replace(ranged, spam_scale=view.get("spam_scale", ranged.spam_scale))
    )


def _is_tiny(scenario: Scenario) -> bool:
    """Whether it has errors, and the default scale would show neither them nor its gauge."""
    gauge = size(scenario.gauge_space.vector(scenario.gauge), scenario.gauge_space)
    errors = max(error_sizes(scenario.errors, scenario.space))
    return errors > ROUNDOFF and _UNSEEN * max(errors, float(gauge)) < View().scale


@checked_arguments
def scenario_to_json(scenario: Scenario) -> str:
    """Write a scenario as the app's File menu does.

    Args:
        scenario: The scenario to save.

    Returns:
        The text of a scenario file, which every later release opens.
    """
    return json.dumps(scenario_to_dict(scenario), indent=2, ensure_ascii=False) + "\n"


def scenario_from_json(content: bytes | str) -> Scenario:
    """Read a scenario file. A field that is unknown or invalid is refused by name.

    Args:
        content: The file's bytes or text, not its path.

    Returns:
        The scenario that the file holds.
    """
    return scenario_from_dict(read_json(content))


@checked_arguments
def scenario_to_link(scenario: Scenario) -> str:
    """Pack a scenario for the app's address.

    Args:
        scenario: The scenario to share.

    Returns:
        The value of a link's `s` parameter.
    """
    return pack(scenario_to_dict(scenario))


def scenario_from_link(token: str) -> Scenario:
    """Unpack a scenario from the app's address. A link that was cut short is refused.

    Args:
        token: The value of the link's `s` parameter.

    Returns:
        The scenario that the link holds.
    """
    return scenario_from_dict(unpack(token))


def pack(data: object) -> str:
    """JSON values, compressed and made safe for a URL."""
    text = json.dumps(data, separators=(",", ":"), ensure_ascii=False)
    return base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def unpack(token: str, *, max_bytes: int = MAX_SCENE_BYTES) -> object:
    """The inverse of `pack`. The compression's checksum exposes a link that was cut or altered."""
    inflater = zlib.decompressobj()
    try:
        content = inflater.decompress(base64.urlsafe_b64decode(token + "=="), max_bytes + 1)
    except (ValueError, binascii.Error, zlib.error):
        content = b""
    if not inflater.eof and len(content) <= max_bytes:
        raise FogiError("The link is damaged: it was cut short or altered. Copy all of it again.")
    return read_json(content, max_bytes=max_bytes)


def read_json(content: bytes | str, *, max_bytes: int = MAX_SCENE_BYTES) -> object:
    """JSON values, with each way that reading can fail turned into a message."""
    if not isinstance(content, str | bytes | bytearray):
        raise FogiError(f"Give the file's text or bytes, not a {type(content).__name__}.")
    if len(content) > max_bytes:
        raise FogiError(f"The file is over the limit of {max_bytes / 1e6:g} MB.")
    text = without_comments(decode_text(content))
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise FogiError(f"Line {error.lineno} is not valid JSON: {error.msg}.") from None
    except RecursionError:
        raise FogiError("The file's brackets are nested too deeply.") from None
    except FogiError:
        raise
    except ValueError:
        raise FogiError("The file holds a number with too many digits.") from None


def without_comments(text: str) -> str:
    """JSON without the // and /* */ comments that editors allow. Its lines keep their numbers."""
    if "//" not in text and "/*" not in text:
        return text
    return _STRING_OR_COMMENT.sub(lambda found: found[1] or "\n" * found[0].count("\n"), text)


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    result = dict(pairs)
    if len(result) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise FogiError(f"The key {quoted(key)} is given twice.")
    return result


def _target(data: object) -> Target:
    if isinstance(data, str):
        return preset_target(data)
    target = expect(data, dict, "target")
    entries = enumerate(expect(target.get("gates"), list, "target.gates"), start=1)
    gates = [read_record(Gate, expect(g, dict, f"gate {i}"), f"gate {i}") for i, g in entries]
    return read_record(Target, target, "target", gates=gates)


def _error_bars_to_dict(bars: ErrorBars) -> dict[str, Any]:
    """JSON has no infinity, so the error of an undetermined value is null."""
    values = {
        name: [value, None if math.isinf(error) else error]
        for name, (value, error) in bars.values.items()
    }
    return {"values": values, "doubts": list(bars.doubts)}


def _error_bars(data: object) -> ErrorBars:
    given = expect(data, dict, "error_bars")
    check_keys(given, ("values", "doubts"), "The scenario's error_bars")
    values = {}
    for name, pair in expect(given.get("values"), dict, "error_bars.values").items():
        is_undetermined = isinstance(pair, list) and pair[1:] == [None]
        values[name] = (pair[0], math.inf) if is_undetermined else pair
    doubts = expect(given.get("doubts", []), list, "error_bars.doubts")
    return ErrorBars(values, tuple(expect(doubt, str, "error_bars.doubts") for doubt in doubts))
