import re
from pathlib import Path

import fogi_core
import fogi_ui

ROOT = Path(__file__).parents[1]


def text(path):
    return path.read_text(encoding="utf-8")


def test_every_public_name_is_in_the_api_page():
    assert set(fogi_core.__all__) <= set(re.findall(r"`(\w+)`", text(ROOT / "docs/api.md")))
    assert all(f"`fogi_ui.{name}(" in text(ROOT / "docs/api.md") for name in fogi_ui.__all__)


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    pages = list(ROOT.glob("docs/*.md"))
    for page in [ROOT / "README.md", *pages]:
        for link in re.findall(r"\]\((?!https:)([^)#]+)", text(page)):
            assert (page.parent / link).exists(), (page.name, link)
    assert all(f"docs/{page.name}" in text(ROOT / "README.md") for page in pages)


def test_the_scenario_in_the_formats_page_opens():
    block = re.search(r"```json\n(.*?)```", text(ROOT / "docs/formats.md"), re.DOTALL)[1]
    assert fogi_core.scenario_from_json(block).noise == {"T1_us": 80}
