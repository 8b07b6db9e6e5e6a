"""A chip as plain JSON, and as a link. docs/formats.md lists its fields."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from fogi_core.errors import FogiError, quoted
from fogi_core.notation.expressions import parse_real
from fogi_core.processors.kingston import kingston_chain
from fogi_core.processors.pauli_noise import PauliNoise
from fogi_core.processors.sliding import depolarising
from fogi_core.scenarios.chips import CHIP_VIEW, NOISE_VIEW, ChipScene
from fogi_core.scenarios.files import pack, unpack
from fogi_core.scenarios.records import (
    changed_fields,
    check_keys,
    checked_document,
    expect,
    read_record,
)
from fogi_core.scenarios.view import View

CHIP_FORMAT, VERSION = "fogi-chip", 1
CHIP_FIELDS = ("layout", "qubits", "model", "on", "gauge", "gauges", "noise", "share", "mixed")
"""What a link, a lesson or a slide says of a chip."""

EXAMPLE = "ibm_kingston"
"""The name that stands for the example's noise."""

MAX_NOISE_BYTES = 20_000_000


def _fields(scene: ChipScene) -> dict[str, Any]:
    """All but the noise. The chosen qubit's depolarising has a field of its own."""
    others = dict(scene.gauges)
    found = {} if scene.noise else {x: getattr(scene, x) for x in ("layout", "qubits", "model")}
    found |= {"on": scene.on, "gauge": others.pop(depolarising(scene.gauged), 0.0)}
    if others:
        found["gauges"] = others
    if scene.share is not None:
        found["share"] = scene.share
    if scene.is_mixed:
        found["mixed"] = True
    return found


def chip_to_dict(scene: ChipScene) -> dict[str, Any]:
    """The chip as plain JSON values."""
    data = {"format": CHIP_FORMAT, "version": VERSION} | _fields(scene)
    if scene.noise:
        data["noise"] = _noise_to_json(scene.noise)
    if scene.view != (NOISE_VIEW if scene.noise else CHIP_VIEW):
        data["view"] = changed_fields(scene.view) | {"panels": list(scene.view.panels)}
    return data


def chip_from_dict(data: object) -> ChipScene:
    """The inverse of `chip_to_dict`."""
    data = checked_document(data, "chip", VERSION, [*CHIP_FIELDS, "view"])
    scene = _scene(data)
    view = {"panels": list(scene.view.panels)} | expect(data.get("view", {}), dict, "view")
    return replace(scene, view=read_record(View, view, "view"))


def chip_to_link(scene: ChipScene) -> dict[str, str]:
    """The query parameters that the chip sets."""
    found = _fields(scene)
    link = {name: pack(x) if name == "gauges" else str(x) for name, x in found.items()}
    if scene.is_mixed:
        link["mixed"] = "1"
    return link | {"noise": _packed(scene.noise)} if scene.noise else link


def chip_from_link(link: Mapping[str, str]) -> ChipScene:
    """The chip in some query parameters. Those that are missing have their defaults."""
    given: dict[str, Any] = {name: link[name] for name in CHIP_FIELDS if link.get(name)}
    if "gauges" in given:
        given["gauges"] = unpack(given["gauges"])
    if given.get("noise", EXAMPLE) != EXAMPLE:
        given["noise"] = unpack(given["noise"], max_bytes=MAX_NOISE_BYTES)
    return _scene(given | {"mixed": given.get("mixed") == "1"})


def _scene(data: Mapping[str, Any]) -> ChipScene:
    """A number may be given as text, as a link gives it."""
    typed = {name: str(data[name]) for name in CHIP_FIELDS[:5] if data.get(name, "") != ""}
    given: dict[str, Any] = {x: typed[x] for x in ("layout", "model", "on") if x in typed}
    if (size := typed.get("qubits")) is not None:
        if not (size.isdecimal() and len(size) < 10):
            raise FogiError(f"The number of qubits must be a whole number, not {quoted(size)}.")
        given["qubits"] = int(size)
    if "share" in data:
        given["share"] = parse_real(str(data["share"]))
    given["gauges"] = expect(data.get("gauges", {}), dict, "gauges")
    given["is_mixed"] = expect(data.get("mixed", False), bool, "mixed")
    scene = ChipScene.of(_noise(data["noise"]), **given) if "noise" in data else ChipScene(**given)
    if amount := parse_real(typed.get("gauge", "0")):
        return scene.with_gauge(depolarising(scene.gauged), amount)
    return scene


@lru_cache(maxsize=8)
def _packed(noise: PauliNoise) -> str:
    data = _noise_to_json(noise)
    return data if isinstance(data, str) else pack(data)


def _noise_to_json(noise: PauliNoise) -> str | dict[str, Any]:
    if noise == kingston_chain():
        return EXAMPLE
    return {
        "layers": dict(noise.layers),
        "rates": dict(noise.rates),
        "warnings": list(noise.warnings),
        "circuit": list(noise.circuit),
        "places": [[qubit, *place] for qubit, place in noise.places.items()],
    }


def _noise(data: object) -> PauliNoise:
    if data == EXAMPLE:
        return kingston_chain()
    if not isinstance(data, dict):
        raise FogiError(f"A chip's noise is “{EXAMPLE}” or an object, not {quoted(data)}.")
    check_keys(data, ("layers", "rates", "warnings", "circuit", "places"), "The chip's noise")
    layers, rates = (expect(data.get(x), dict, f"noise.{x}") for x in ("layers", "rates"))
    lists = {
        x: expect(data.get(x, []), list, f"noise.{x}") for x in ("warnings", "circuit", "places")
    }
    if not all(isinstance(place, list) and len(place) == 3 for place in lists["places"]):
        raise FogiError("Each of a chip's places is a list of a qubit, its x and its y.")
    return PauliNoise(
        layers,
        rates,
        warnings=[expect(warning, str, "noise.warnings") for warning in lists["warnings"]],
        circuit=lists["circuit"],
        places={expect(q, int, "noise.places"): (x, y) for q, x, y in lists["places"]},
    )
