"""From a file's bytes to its text, however it was saved."""

import codecs

from fogi_core.errors import FogiError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DOS_END_OF_FILE = "\x1a"


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    if len(data) > 1 and (data[0] == 0) != (data[1] == 0):
        return ("utf-16-le" if data[0] else "utf-16-be",)
    return ("utf-8", "cp1252", "latin-1")


def decode_text(data: bytes | str, *, guess: bool = True) -> str:
    """Text with plain line ends, from UTF-8, UTF-16 or UTF-32.

    With `guess`, other bytes are read as Western. That is right for numbers and may garble prose.
    """
    if isinstance(data, str):
        text = data.lstrip("\ufeff").rstrip(_DOS_END_OF_FILE)
        return text.replace("\r\n", "\n").replace("\r", "\n")
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            if guess:
                continue
            line = data[: error.start].count(b"\n") + 1
            raise FogiError(f"line {line}: This is not Unicode. Save the file as UTF-8.") from None
        if "\0" not in text:
            return decode_text(text)
    raise FogiError("The file is not text. Save it as UTF-8.")
