"""Answers the menus of a page's figures and tables. assets/saver.js is its other half."""

import json
from base64 import b64encode

import streamlit as st

from fogi_core import FogiError
from fogi_ui.parts import results
from fogi_ui.paths import asset_text
from fogi_ui.stage import Json
from fogi_ui.stage.exports.printer import printer_page
from fogi_ui.stage.figures import Figure, FigureOrder, figures_of

_KEY = "saver"
_GONE = "That is no longer on the page. Try again."


def saver() -> None:
    """A component that shows nothing. Every page that has menus mounts it first."""
    with st.container(key="fogi-saver"):
        _exchange()


@st.fragment
def _exchange() -> None:
    """A request runs only this, and not the page."""
    answer: Json = {}
    if request := st.session_state.get(_KEY, {}).get("request"):
        try:
            answer = _answer(request) | {"id": request["id"]}
        except FogiError as error:
            st.toast(str(error))
    component = st.components.v2.component("fogi_saver", js=asset_text("saver.js"))
    component(key=_KEY, data={"answer": json.dumps(answer)}, on_request_change=lambda: None)


def _answer(request: Json) -> Json:
    match request["want"]:
        case "printer":
            figure = _figure(request) if request["result"] else None
            page = "" if request["hasPage"] else printer_page([figure.scene] if figure else [])
            return {"page": page, "order": json.loads(FigureOrder(figure=figure).as_text())}
        case "pdf":
            from fogi_ui.stage.exports.pdf import svg_to_pdf  # noqa: PLC0415 (it is slow to load)

            content = svg_to_pdf([request["svg"]])
        case "tex" | "csv":
            content = _text_file(request)
        case _:
            raise FogiError("This browser could not draw the figure.")
    return {"file": b64encode(content).decode()}


def _text_file(request: Json) -> bytes:
    """The mark at the start of a CSV file makes spreadsheets read it as UTF-8."""
    result = _result(request)
    if not isinstance(result, results.Table):
        return _figure(request).csv().encode("utf-8-sig")
    return result.latex().encode() if request["want"] == "tex" else result.csv().encode("utf-8-sig")


def _result(request: Json) -> results.Result:
    if entry := results.named(request["result"]):
        return entry.result
    raise FogiError(_GONE)


def _figure(request: Json) -> Figure:
    for figure in figures_of(_result(request)):
        if figure.panel == (request.get("panel") or "chart"):
            return figure
    raise FogiError(_GONE)
