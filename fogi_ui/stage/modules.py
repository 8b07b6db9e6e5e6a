"""The stage's ES modules and style sheets, as the app serves them and as one file holds them."""

import hashlib
import json
import posixpath
import re
import uuid
from base64 import b64encode
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from string import Template
from tempfile import TemporaryDirectory

from fogi_core.scenarios import PANELS
from fogi_ui.paths import ASSETS

FOLDER = ASSETS / "stage"
_STYLED_FOLDERS = ("runtime", "controls", "drawing", "panels", "hosts")
"""In the order of the cascade: a host has the last word."""

_RELATIVE_ADDRESS = re.compile(r'(?<=\bfrom ")\.\.?/[^"]+')
_IMPORTED = re.compile(r'\bfrom "stage/([^"]+)";')
_PRINTER = "printer"
"""This host may be told to load any module."""

_START = Template("""
$address
const load = async (path) => (await import(address("stage/" + path))).default;
const names = $names;
const paths = ["hosts/$host.js", ...names.map((name) => "panels/" + name + ".js")];
const [start, ...panels] = await Promise.all(paths.map(load));
export default start(new Map(names.map((name, i) => [name, panels[i]])));
""")
_LINK = Template(r"""
const sources = await (await fetch(new URL($bundle, document.baseURI))).json();
const linked = (name) => sources[name].replace(/(?<=\bfrom ")stage\/[^"]+(?=";)/g, address);
const blob = (name) => new Blob([linked(name)], { type: "text/javascript" });
const addresses = {};
const address = (name) => (addresses[name] ??= URL.createObjectURL(blob(name)));
""")
BUNDLE = "modules.json"


@cache
def _sources() -> dict[str, str]:
    files = sorted(FOLDER.rglob("*.js"))
    return {f.relative_to(FOLDER).as_posix(): f.read_text(encoding="utf-8") for f in files}


def starter(host: str, bundle: str = "") -> str:
    """A module that hands every panel to a host.

    It finds the stage in the page's import map or, if it is given that address, in the bundle.
    """
    address = "const address = (name) => name;"
    if bundle:
        address = _LINK.substitute(bundle=json.dumps(bundle))
    return _START.substitute(host=host, address=address, names=json.dumps(PANELS))


@cache
def _bundle_folder() -> TemporaryDirectory[str]:
    folder = TemporaryDirectory(prefix="fogi-stage-")
    sources = {f"stage/{name}": _by_name(name) for name in _sources()}
    Path(folder.name, BUNDLE).write_text(json.dumps(sources), encoding="utf-8")
    return folder


def bundle_folder() -> Path:
    """A folder whose one file holds every module, since a request for each is slow."""
    if not Path(_bundle_folder().name, BUNDLE).is_file():  # the system clears old temporary files
        _bundle_folder.cache_clear()
    return Path(_bundle_folder().name)


def add_to_bundle(name: str, text: Callable[[], str]) -> None:
    """Put another file in that folder, unless it is there. No visitor is sent half of it."""
    if not (path := bundle_folder() / name).is_file():
        (aside := path.with_name(uuid.uuid4().hex)).write_text(text(), encoding="utf-8")
        aside.replace(path)


@cache
def fingerprint() -> str:
    """It changes with any module. In their address, it keeps a browser from using old copies."""
    return hashlib.sha256(json.dumps(_sources()).encode()).hexdigest()[:12]


@cache
def import_map(host: str = _PRINTER) -> str:
    """An import map that holds a host's modules as data URLs, under "stage/" and their paths."""
    roots = [f"hosts/{host}.js", *(f"panels/{name}.js" for name in PANELS)]
    names = _sources() if host == _PRINTER else sorted(_reached(roots))
    encoded = {name: b64encode(_by_name(name).encode()).decode() for name in names}
    imports = {f"stage/{name}": f"data:text/javascript;base64,{x}" for name, x in encoded.items()}
    return json.dumps({"imports": imports})


def _reached(roots: Iterable[str]) -> set[str]:
    """These modules, and all that they import."""
    reached, waiting = set[str](), set(roots)
    while waiting:
        reached.add(name := waiting.pop())
        waiting |= set(_IMPORTED.findall(_by_name(name))) - reached
    return reached


def _by_name(name: str) -> str:
    """A module that imports by full names, since nothing is relative to a data URL or a blob."""
    folder = posixpath.dirname(f"stage/{name}")
    return _RELATIVE_ADDRESS.sub(lambda m: posixpath.normpath(f"{folder}/{m[0]}"), _sources()[name])


@cache
def styles() -> str:
    """The stage's style sheets."""
    sheets = (sheet for name in _STYLED_FOLDERS for sheet in sorted((FOLDER / name).glob("*.css")))
    return "".join(sheet.read_text(encoding="utf-8") for sheet in sheets)
