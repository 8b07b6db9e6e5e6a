"""The first screen's desk: the sliders that are in use, and the menus that change them."""

import numpy as np

from fogi_core import Scenario
from fogi_core.notation import rate_title
from fogi_ui.stage import Json
from fogi_ui.state import staging
from fogi_ui.state.ranges import is_loose, rate_units

_ROTATIONS = ("gauge:h_X", "gauge:h_Y", "gauge:h_Z")
_MOST_IN_MENU = 100


def spare_sliders(shown: Scenario) -> tuple[str, ...]:
    """The other rotations, so that an arrow on the ball can be dragged any way."""
    if shown.target.qubits > 1 or "device" not in shown.view.panels:
        return ()
    return tuple(s for s in _ROTATIONS if s not in shown.view.sliders)


def desk(shown: Scenario) -> Json:
    """The menus. Errors too many to have a slider each are in one of them, the largest first."""
    others, knobs = staging.unseen_errors(shown), staging.knob_choices(shown)
    sizes = np.abs(shown.space.vector(shown.rates)) / rate_units(shown)
    rates = (shown.space.labels[i] for i in np.argsort(-sizes, kind="stable"))
    titles = {s: title for s, title in knobs.items() if s in others}
    titles |= {f"rate:{x}": rate_title(x) for x in rates if f"rate:{x}" in set(others)}
    unused = {s: title for s, title in knobs.items() if s not in (*shown.view.sliders, *others)}
    return {
        "gauges": _choices(staging.gauge_choices(shown)),
        "errors": _choices(unused),
        "otherErrors": _choices(titles)[:_MOST_IN_MENU],
        "otherCount": len(others),
        "isLoose": is_loose(shown),
        "isGauged": bool(shown.gauge),
    }


def _choices(titles: dict[str, str]) -> list[Json]:
    return [{"id": slider_id, "title": title} for slider_id, title in titles.items()]
