"""Turns the bytes of a file into text, however Notepad or a spreadsheet saved it."""

import codecs
import logging

from charset_normalizer import from_bytes

log = logging.getLogger(__name__)

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_WINDOWS_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1256", "cp932", "cp949", "gb18030"]


def detect_encoding(start: bytes) -> tuple[str, bool]:
    """The encoding of a file that begins with these bytes, and whether it is a guess."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding, False
    if start.count(0) > len(start) / 4:
        return ("utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"), False
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start)
    except UnicodeDecodeError:
        return _code_page(start), True
    return "utf-8", False


def decode(data: bytes) -> str:
    """Text with plain line ends and no byte-order mark."""
    encoding, guessed = detect_encoding(data)
    if guessed:
        log.warning("The file is not UTF-8, so it was read as %s. If names look wrong, save it as UTF-8.", encoding)
    text = data.decode(encoding, errors="replace").lstrip("\ufeff")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _code_page(data: bytes) -> str:
    # Western text has accents scattered among plain letters; other scripts have whole words of high bytes.
    high = [byte > 127 for byte in data[:200_000]]
    if not any(all(run) for run in zip(high, high[1:], high[2:], high[3:], strict=False)):
        return "cp1252"
    best = from_bytes(data, cp_isolation=_WINDOWS_CODE_PAGES).best()
    return best.encoding if best else "cp1252"
