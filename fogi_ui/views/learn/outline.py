"""A lesson file's lines, sorted into steps and their parts."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from fogi_core.errors import quoted
from fogi_ui.views.learn.markup import MistakeError, Passage
from fogi_ui.views.learn.syntax import HEADING, blocks, within_fences

_PARTS = ("predict", "try", "answer", "move", "mark", "why", "read")
_SCENE_FENCE = re.compile(r"```\s*(?:scenario|(fogi-chip))\s*", re.IGNORECASE)


@dataclass
class Draft:
    """A step's lines, sorted into its parts. Its opening text is the part named ""."""

    line: int
    title: str
    parts: dict[str, Passage] = field(default_factory=dict)
    block: Passage | None = None
    is_chip: bool = False


def outline(source: str) -> tuple[str, list[Draft]]:
    """A lesson's title, and its steps."""
    title, drafts, part = "", list[Draft](), ""
    source = source.replace("\r\n", "\n")
    references: dict[str, object] = {}
    code = within_fences(blocks(source, references))
    lines = enumerate(source.split("\n"), start=1)
    for number, line in lines:
        is_code = number - 1 in code
        heading = None if is_code else HEADING.fullmatch(line)
        level, name = (len(heading[1]), heading[2]) if heading else (0, "")
        if level == 1 and not title and not drafts:
            title = name
        elif level == 2 and title:
            drafts.append(Draft(number, name, {(part := ""): Passage(number + 1, "", references)}))
        elif not drafts or level == 1:
            if line.strip():
                raise MistakeError(
                    number, "A lesson has one “# Title”, then a “## Step” for each step."
                )
        elif level == 3:
            if (part := name.lower()) not in _PARTS or part in drafts[-1].parts:
                raise MistakeError(
                    number,
                    f"{quoted(name)} is not a new part of this step. The parts are Predict, Try, "
                    "Answer, Move, Mark, Why and Read. Any other heading begins with ####.",
                )
            drafts[-1].parts[part] = Passage(number + 1, "", references)
        else:
            if not is_code and (fence := _SCENE_FENCE.fullmatch(line)):
                if drafts[-1].block:
                    raise MistakeError(number, "This step already has a scenario.")
                block = Passage(number + 1, "\n".join(_fenced(lines, number)))
                drafts[-1].block, drafts[-1].is_chip = block, bool(fence[1])
                line = "\n" * (block.source.count("\n") + 2)  # keeps the count of lines
            so_far = drafts[-1].parts[part]
            drafts[-1].parts[part] = so_far._replace(source=f"{so_far.source}{line}\n")
    if not drafts:
        raise MistakeError(1, "A lesson needs a “# Title” and at least one “## Step”.")
    return title, drafts


def _fenced(lines: Iterator[tuple[int, str]], opened: int) -> Iterator[str]:
    for _, line in lines:
        if line.strip() == "```":
            return
        yield line
    raise MistakeError(opened, "This block is not closed with ```.")
