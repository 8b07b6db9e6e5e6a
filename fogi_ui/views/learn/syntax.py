"""The Markdown of lessons: GitHub's, with rules for equations, numbers, terms and cues.

Those rules make the tokens "equation", "number", "term", "cue" and "mistake". The `meta` of each
has the match that made it, and its line within its paragraph.
"""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock
from markdown_it.rules_block.table import escapedSplit
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

HEADING = re.compile(r"(#{1,3})\s+(.*?)(?:\s+#+)?\s*")
"""The title of a lesson, a step or a part."""

NUMBER = re.compile(r"\{\{(\s*[a-z]+\s*:[^{}]*)\}\}")
"""A computed number, as it is known where other double brackets are possible."""

_SLIDER = r"(?:gauge|rate|noise|fogi):|gauge\s*="
_IN_DOLLARS = r"(?:\\.|[^$`\\])"
_PRICE = r"\d[\d.,]* [a-z]{2,}[ ,.]|[,.;:)]\s"
"""What follows the dollar in "$5 or so" and in "5$, then"."""

_HAS_LATEX = r"(?=[^$`]*?(?:\\[A-Za-z]|[_^=]))"
_SPECIAL = [
    (kind, re.compile(pattern, re.DOTALL))
    for kind, pattern in (
        ("equation", r"(?P<display>)(?P<ticked>```math[ \t]*\n)(?P<latex>[^`]+)```"),
        ("equation", r"(?P<ticked>\$`)(?P<latex>[^`]+)`\$"),
        ("equation", r"(?P<display>\$\$)(?P<latex>[^`]+?)\$\$"),
        (
            "equation",
            r"(?P<display>)(?P<latex>\\begin\{(?P<name>[A-Za-z]+\*?)\}.*?\\end\{(?P=name)\})",
        ),
        # As in Pandoc, these dollars hug their equation and no digit follows. So prices stay text.
        ("equation", rf"\$(?!\s|{_PRICE})(?P<latex>{_IN_DOLLARS}+)(?<!\s)\$(?!\d)"),
        ("equation", rf"(?<!\d)(?<!\d )\$ {_HAS_LATEX}(?P<latex>{_IN_DOLLARS}+) \$(?! ?\d)"),
        # With no sign of LaTeX between them, these are Markdown's escaped brackets.
        ("equation", r"(?P<display>\\\[)(?P<latex>(?:(?!\\\]).)*?(?:\\[A-Za-z]|[_^=]).*?)\\\]"),
        ("equation", r"\\\((?P<latex>\w|(?:(?!\\\)).)*?(?:\\[A-Za-z]|[_^=]).*?)\\\)"),
        ("number", r"\{\{(?P<request>[^{}]*)\}\}"),
        ("term", r"\[\[(?P<term>[^\[\]|]+)(?:\|(?P<words>[^\[\]]+))?\]\]"),
        ("cue", r"\[(?P<words>[^\[\]]+)\]\{(?P<moves>[^{}]*)\}"),
        ("footnote", r"\[\^(?P<name>\w+)\]:?"),
        ("mistake", rf"(?P<open>\{{\{{|\[\[)|\{{(?:{_SLIDER})"),
    )
]
_OPENS_DISPLAY = re.compile(r"```math$|\$\$|\\\[|\\begin\{([A-Za-z]+\*?)\}")
_CLOSERS = {"```math": "```", "$$": "$$", r"\[": r"\]"}
_IS_LIVE = re.compile(rf"{NUMBER.pattern}|\]\{{(?:{_SLIDER})|\[\[[A-Za-z][A-Za-z |-]+\]\]")
_KEEPS_ITS_BARS = re.compile(
    r"`[^`\n]+`|\{\{[^{}\n]*\}\}|\[\[[^\[\]\n]*\]\]|\$(?!\s)[^$\n]+(?<!\s)\$(?!\d)"
)
_BAR = "\ue000"
"""Stands in for a "|" that does not end a table's cell."""


def _special(state: StateInline, silent: bool) -> bool:
    if state.src[state.pos] not in "`$\\{[":
        return False
    for kind, pattern in _SPECIAL:
        if match := pattern.match(state.src, state.pos, state.posMax):
            if not silent:
                token = state.push(kind, "", 0)
                token.meta = {"match": match, "line": state.src.count("\n", 0, state.pos)}
            state.pos = match.end()
            return True
    return False


def _line(state: StateBlock, number: int) -> str:
    return state.src[state.bMarks[number] + state.tShift[number] : state.eMarks[number]].rstrip()


def _is_heading(state: StateBlock, number: int) -> bool:
    return state.tShift[number] == 0 and bool(HEADING.fullmatch(_line(state, number)))


def _end_of_display(state: StateBlock, start: int, end: int) -> int | None:
    """The line after an equation that this line opens and does not close."""
    line = re.sub(r"(?<!`)`[^`]+`|\$\$.+?\$\$", "", _line(state, start))
    if not (opener := _OPENS_DISPLAY.search(line)):
        return None
    closer = _CLOSERS.get(opener[0]) or rf"\end{{{opener[1]}}}"
    if closer in line[opener.end() :]:
        return None
    for number in range(start + 1, end):
        if _is_heading(state, number) or (state.isEmpty(number) and line != opener[0]):
            break
        if closer in _line(state, number):
            return number + 1
    return None


def _display(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """An equation's lines are one paragraph, even those that begin as a list or a quote would."""
    if not (after := _end_of_display(state, start, end)):
        return False
    if not silent:
        content = state.getLines(start, after, state.blkIndent, False).strip()
        state.push("paragraph_open", "p", 1)
        inline = state.push("inline", "", 0)
        inline.content, inline.map, inline.children = content, [start, after], []
        state.push("paragraph_close", "p", -1)
        state.line = after
    return True


def _fence(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Code that is never closed ends at the next heading, so that it swallows no step."""
    if _line(state, start) == "```math" and _display(state, start, end, silent):
        return True
    if not rules_block.fence(state, start, end, True):
        return False
    marker = re.split("[^`~]", _line(state, start))[0]
    rest = range(start + 1, end)
    following = next((_line(state, n) for n in rest if _line(state, n).startswith(marker)), "")
    if not following or following.strip(marker[0]):
        end = next((n for n in rest if _is_heading(state, n)), end)
    return rules_block.fence(state, start, end, silent)


def _indented_code(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Indented text that holds a cue, a number or a term is a paragraph."""
    if not rules_block.code(state, start, end, silent):
        return False
    if _IS_LIVE.search(state.tokens[-1].content):
        state.tokens.pop()
        return rules_block.paragraph(state, start, end, silent)
    return True


def _reference(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """A footnote stays where it is written, and is no address of a link."""
    is_footnote = _line(state, start).startswith("[^")
    return not is_footnote and rules_block.reference(state, start, end, silent)


def _table(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Rows with more cells than the heading would lose them, and so stay text."""
    if not rules_block.table(state, start, end, True):
        return False
    stop = next((n for n in range(start, end) if state.isEmpty(n)), end)
    widths = [len(escapedSplit(_line(state, n).strip("|"))) for n in range(start, stop)]
    return max(widths) <= widths[1] and rules_block.table(state, start, end, silent)


def _hide_bars(state: StateCore) -> None:
    def hidden(match: re.Match[str]) -> str:
        return re.sub(r"(?<!\\)\|", _BAR, match[0])

    state.src = _KEEPS_ITS_BARS.sub(hidden, state.src.replace(_BAR, ""))


def _restore_bars(state: StateCore) -> None:
    for token in state.tokens:
        token.content = token.content.replace(_BAR, "|")


def _parser() -> MarkdownIt:
    """Raw HTML stays text."""
    parser = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
    blocks = parser.block.ruler
    blocks.at("table", _table, {"alt": ["paragraph", "reference"]})
    blocks.at("code", _indented_code)
    blocks.at("fence", _fence, {"alt": ["paragraph", "reference", "blockquote", "list"]})
    blocks.at("reference", _reference)
    blocks.before("lheading", "display", _display, {"alt": ["paragraph"]})
    parser.core.ruler.before("block", "hide_bars", _hide_bars)
    parser.core.ruler.after("block", "restore_bars", _restore_bars)
    parser.inline.ruler.before("escape", "special", _special)
    return parser


MARKDOWN = _parser()


def blocks(source: str, references: dict[str, object] | None = None) -> list[Token]:
    """The source's paragraphs, lists and so on. The addresses that it names join `references`."""
    tokens: list[Token] = []
    env = {"references": {} if references is None else references}
    MARKDOWN.block.parse(source, MARKDOWN, env, tokens)
    return tokens


def lines_of(tokens: list[Token], kind: str) -> Iterator[range]:
    """The indices of the lines of each block of one kind."""
    return (range(*token.map) for token in tokens if token.type == kind and token.map)


def within_fences(tokens: list[Token]) -> set[int]:
    """The indices of the lines after an opening fence, which are neither titles nor options."""
    return {index for lines in lines_of(tokens, "fence") for index in lines[1:]}
