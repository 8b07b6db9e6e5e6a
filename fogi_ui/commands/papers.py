"""Figures and tables for a script. Each page is run as the app runs it, but with no server."""

import logging
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TypeAlias, TypeVar
from urllib.parse import parse_qsl

from streamlit.testing.v1 import AppTest

from fogi_core import Analysis, CountsFit, FogiError, Scenario
from fogi_core.counts import summarise
from fogi_core.errors import quoted
from fogi_core.notation import listed
from fogi_core.scenarios import PANELS
from fogi_ui.parts import results, shell
from fogi_ui.parts.pickers import PROPERTY
from fogi_ui.paths import SITE
from fogi_ui.stage.exports.headless import run
from fogi_ui.stage.exports.pdf import svg_to_pdf
from fogi_ui.stage.exports.printer import Job, Step
from fogi_ui.stage.figures import Figure, FigureOrder, figures_of
from fogi_ui.stage.panels import named_panels, panel_class, why_not
from fogi_ui.stage.panels.orbits import LAYERS
from fogi_ui.stage.scene import scene_data
from fogi_ui.state.edits import with_view
from fogi_ui.state.history import History
from fogi_ui.state.subjects import subject_of
from fogi_ui.views import measure, orbits, structure
from fogi_ui.views.importing.fitted import looks
from fogi_ui.views.importing.result import estimate_budget, estimate_table
from fogi_ui.views.orbits.mapping import LAYER

Source: TypeAlias = Scenario | CountsFit | Analysis
T = TypeVar("T")

_QUESTIONS = {"Structure": structure, "Orbits": orbits, "Measure": measure}
_PICTURES = [name for name in PANELS if panel_class(name).is_figure()]
_SUFFIXES = (".svg", ".pdf", ".csv")
_PATIENCE = 3600


def save_figure(source: Source, name: str, path: str | PathLike[str], number: int) -> Path:
    """See `fogi_ui.save_figure`."""
    if not isinstance(path, str | PathLike) or Path(path).suffix.lower() not in _SUFFIXES:
        raise FogiError(f"A figure's file must end in .svg, .pdf or .csv, unlike {quoted(path)}.")
    path, suffix = Path(path), Path(path).suffix.lower()
    figure = _chosen(_figures(source, name), number, "figure", name)
    if suffix == ".csv":
        path.write_bytes(figure.csv().encode("utf-8-sig"))
        return path

    def job() -> Job[str]:
        reply = yield Step(0, FigureOrder(figure=figure))
        return str(reply["pictures"][0])

    svg = run(job(), [figure.scene])
    path.write_bytes(svg.encode() if suffix == ".svg" else svg_to_pdf([svg]))
    return path


def latex_table(source: Source, name: str | None, number: int) -> str:
    """See `fogi_ui.latex_table`."""
    if name is None:
        name = "Explorer" if isinstance(source, Scenario) else "Import/table"
    tables = [x for x in _results(source, name, is_whole=True) if isinstance(x, results.Table)]
    return _chosen(tables, number, "table", name).latex()


def _chosen(found: Sequence[T], number: int, noun: str, name: str) -> T:
    if not found:
        raise FogiError(f"{quoted(name)} shows no {noun} of this.")
    if not isinstance(number, int) or not 1 <= number <= len(found):
        has = f"{noun}s 1 to {len(found)}" if found[1:] else f"only {noun} 1"
        raise FogiError(f"{quoted(name)} has {has}, and no {noun} {quoted(number)}.")
    return found[number - 1]


def _figures(source: Source, name: str) -> list[Figure]:
    if name not in _PICTURES:
        return [figure for result in _results(source, name) for figure in figures_of(result)]
    scene = with_view(_scenario(source), panels=(name,))
    for panel in named_panels(subject_of(scene)).values():
        if reason := why_not(panel):
            raise FogiError(f"“{panel.title}” cannot be drawn: {reason}.")
    if name == "chart":
        return list(figures_of(results.Chart(lambda: scene.view.chart)))
    return list(figures_of(results.Pictures(scene, scene_data(scene))))


def _scenario(source: Source) -> Scenario:
    if not isinstance(source, Source):
        raise FogiError(f"Expected a Scenario, a CountsFit or an Analysis, not {quoted(source)}.")
    return source if isinstance(source, Scenario) else source.scenario


def _results(source: Source, name: str, *, is_whole: bool = False) -> list[results.Result]:
    """What a view shows. A name may end in a link's parameters, such as "?layer=fits"."""
    scenario = _scenario(source)
    place, _, query = str(name).partition("?")
    page, _, view = place.partition("/")
    imported = _import_views(source)
    if page == "Import" and view in imported:
        return [entry.result for entry in _run("", {}, {"draw": imported[view]})]
    places = ["Explorer", *_question_places(), *(f"Import/{x}" for x in imported)]
    if place not in places:
        raise FogiError(
            f"There is no view {quoted(name)} of this. The views are {listed(places)}. A figure "
            f"can also be one of the pictures {listed(_PICTURES)}."
        )
    link = _checked_link(query, scenario) | (
        {"view": view} if view else {"all": "1"} if is_whole else {}
    )
    entries = _run(page, link, {"history": History(scenario)})
    return [entry.result for entry in entries if entry.view == view]


def _checked_link(query: str, scenario: Scenario) -> dict[str, str]:
    """A page would pass over a choice that it lacks, and draw another figure."""
    link = dict(parse_qsl(query, keep_blank_values=True))
    for key, value in link.items():
        if key not in (LAYER, PROPERTY):
            raise FogiError(f"A view has the choices layer and property, but not {quoted(key)}.")
        if key == LAYER and value not in LAYERS:
            raise FogiError(f"There is no layer {quoted(value)}. They are {listed(LAYERS)}.")
        if key == PROPERTY and value not in (p.name for p in scenario.basis):
            raise FogiError(f"This gate set has no property {quoted(value)}.")
    return link


def _question_places() -> Iterator[str]:
    for page, views in _QUESTIONS.items():
        for question in views.QUESTIONS:
            yield from (f"{page}/{view}" for view in (question.slug, question.aside) if view)


def _import_views(source: Source) -> Mapping[str, Callable[[], None]]:
    if isinstance(source, CountsFit):
        return looks(summarise(source), source)
    if isinstance(source, Analysis):
        return {
            "budget": partial(estimate_budget, source),
            "table": partial(estimate_table, source),
        }
    return {}


def _run(page: str, link: Mapping[str, str], state: Mapping[str, object]) -> list[results.Entry]:
    """Run a page or, if none is named, the function that `state` holds as "draw"."""
    with _undisturbed():
        if page:
            app = AppTest.from_file(SITE / "app.py").switch_page(shell.PAGES[page])
        else:
            app = AppTest.from_string("import streamlit\nstreamlit.session_state.draw()")
        app.query_params.update(link)
        for key, value in state.items():
            app.session_state[key] = value
        app.run(timeout=_PATIENCE)
        if app.exception:
            raise FogiError(f"The page failed: {app.exception[0].message}")
        return (
            list(app.session_state["results"].now.values())
            if "results" in app.session_state
            else []
        )


@contextmanager
def _undisturbed() -> Iterator[None]:
    """Streamlit takes the place of the caller's `__main__`, and warns that it has no server."""
    main = sys.modules["__main__"]
    logger = logging.getLogger("streamlit.runtime.scriptrunner_utils.script_run_context")
    was_disabled, logger.disabled = logger.disabled, True
    try:
        yield
    finally:
        sys.modules["__main__"], logger.disabled = main, was_disabled
