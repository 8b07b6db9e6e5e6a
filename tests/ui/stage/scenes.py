"""Reading a scene as the browser does."""

import base64

import numpy as np


def swept(shown, table):
    """The scene's numbers at every notch of a sweep: a row for each."""
    numbers = np.tile(shown["numbers"], (table["count"], 1))
    columns = np.frombuffer(base64.b64decode(table["data"]), "<f4").reshape(-1, table["count"])
    numbers[:, table["places"]] = columns[table["sources"]].T
    return numbers


def numbers_at(shown, table, notch):
    return swept(shown, table)[notch]


def spec_of(shown, name):
    (spec,) = (panel["spec"] for panel in shown["panels"] if panel["name"] == name)
    return spec


def rows_of(shown, kind):
    sections = [s for panel in shown["panels"] for s in panel["spec"].get("sections", ())]
    return [row for section in sections if section["kind"] == kind for row in section["rows"]]


def notices_of(shown):
    up = (n for n in shown["notices"] if any(shown["numbers"][f["at"]] for f in n["flags"]))
    return [notice["text"] for notice in up]
