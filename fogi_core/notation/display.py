"""Tables for a notebook."""

from collections.abc import Iterable, Sequence
from html import escape

_MOST_ROWS = 60


def html_table(
    caption: str, headings: Sequence[str], rows: Sequence[Sequence[str]], notes: Iterable[str] = ()
) -> str:
    """An HTML table, which is cut if it is long, and then says so.

    The cells are HTML already. The other texts are plain, and are escaped here.
    """

    def line(tag: str, cells: Iterable[str]) -> str:
        return (
            f"<tr>{''.join(f'<{tag} style=text-align:left>{cell}</{tag}>' for cell in cells)}</tr>"
        )

    if len(rows) > _MOST_ROWS:
        notes = [f"The first {_MOST_ROWS} of {len(rows)} rows.", *notes]
    body = "".join(line("td", row) for row in rows[:_MOST_ROWS])
    return (
        f"<p><b>{escape(caption)}</b></p><table><thead>{line('th', map(escape, headings))}</thead>"
        f"<tbody>{body}</tbody></table>{''.join(f'<p>{escape(n)}</p>' for n in notes)}"
    )
