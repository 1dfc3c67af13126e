"""Bytes to text. Unicode shows itself; a legacy code page can only be assumed."""

import codecs
import re
import unicodedata
from dataclasses import dataclass
from itertools import islice, pairwise

from mechgrade.spreadsheets.limits import SAVE_AS, TableError

_LATIN_PAGES = {
    "cp1252": "Western European (Windows)",
    "cp1250": "Central European (Windows)",
    "cp1254": "Turkish (Windows)",
    "mac_roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp1257": "Baltic (Windows)",
    "iso8859_2": "Central European (ISO)",
}
_OTHER_PAGES = {
    "cp1251": "Cyrillic (Windows)",
    "cp1253": "Greek (Windows)",
    "cp1255": "Hebrew (Windows)",
    "cp1256": "Arabic (Windows)",
    "cp874": "Thai (Windows)",
    "gb18030": "Chinese, simplified",
    "cp950": "Chinese, traditional",
    "cp932": "Japanese",
    "cp949": "Korean",
}
CODE_PAGES = _LATIN_PAGES | _OTHER_PAGES | {"cp1258": "Vietnamese (Windows)"}
"""What a user may choose from, by codec."""

# UTF-32's little-endian mark begins with UTF-16's.
_MARKED = ("utf-8", "utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_WORD = re.compile(rb"(?:[A-Za-z]|[\x80-\xff][\x40-\x7e]?){1,100}")
_SAMPLE_WORDS = 500
_UTF8_LETTER = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
# Hangul lies within Chinese's range, so it is tried first. Chinese has accented Latin letters too.
_EVERYDAY_CHARACTERS = {
    "cp949": rb"[\xb0-\xc8][\xa1-\xfe]",
    "gb18030": rb"[\xb0-\xd7][\xa1-\xfe]|[A-Za-z]*+[\xa1\xa8][\xa1-\xba][A-Za-z]*+",
    "cp950": rb"[\xa4-\xc6][\x40-\x7e\xa1-\xfe]",
    "cp932": rb"[\x81-\x83\x88-\x98][\x40-\xfc]",
}
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
_COMMON_LETTERS = "áàâãäåçéèêëíîïñóôöøúüß"
_LESS_COMMON_LETTERS = "æõìòýšžčřěćłńśżąęğışőăņūīāēė"


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str
    has_bom: bool = False
    is_assumed: bool = False


def decode(data: bytes, code_page: str = "") -> Decoded:
    """`code_page` is used only if the file is not Unicode."""
    decoded = _unicode(data) or _legacy(data, code_page)
    if len(_CONTROL.findall(decoded.text.rstrip("\0")[:4096])) > 4:
        raise TableError(f"This is not a spreadsheet or a text file. {SAVE_AS}")
    return decoded


def _unicode(data: bytes) -> Decoded | None:
    for encoding in _MARKED:
        if data.startswith(mark := "\ufeff".encode(encoding)):
            if (text := _decoded(data[len(mark) :], encoding)) is None:
                raise TableError(f"The file is marked as {encoding.upper()} but is damaged. {SAVE_AS}")
            return Decoded(text.lstrip("\ufeff"), encoding, has_bom=True)
    head = data[:4096].rstrip(b"\0")
    even, odd = head[0::2].count(0), head[1::2].count(0)
    encoding = "utf-8" if even + odd <= len(head) / 20 else "utf-16-le" if odd > even else "utf-16-be"
    text = _decoded(data, encoding)
    return None if text is None else Decoded(text, encoding)


def _legacy(data: bytes, code_page: str) -> Decoded:
    if code_page:
        try:
            return Decoded(data.decode(code_page), codecs.lookup(code_page).name)
        except LookupError:
            raise TableError(f"There is no encoding called “{code_page}”.") from None
        except ValueError:
            name = CODE_PAGES.get(code_page, code_page)
            raise TableError(f"The file is not in the encoding {name}. Choose another.") from None
    found = (match[0] for match in _WORD.finditer(data))
    words = list(islice((word for word in found if not word.isascii()), _SAMPLE_WORDS))
    high = sum(byte > 0x7F for word in words for byte in word)
    strays = [_UTF8_LETTER.sub(b"", word) for word in words]
    # Rows added in another program leave a file that is partly UTF-8.
    is_mixed = sum(byte > 0x7F for word in strays for byte in word) < 0.7 * high
    page = _east_asian_page(data, words) or (None if is_mixed else _alphabet_page(data, words))
    if page or not is_mixed:
        page = page or _latin_page(data, words)
        return Decoded(data.decode(page), page, is_assumed=True)
    page = _latin_page(b"".join(strays), strays)
    letters = {0xDC00 + byte: bytes([byte]).decode(page, "replace") for byte in range(0x80, 0x100)}
    return Decoded(data.decode("utf-8", "surrogateescape").translate(letters), page, is_assumed=True)


def _east_asian_page(data: bytes, words: list[bytes]) -> str | None:
    """Each of these keeps its everyday characters together, where another page's text seldom falls."""
    for page, everyday in _EVERYDAY_CHARACTERS.items():
        fitting = sum(bool(re.fullmatch(b"(?:%b)+" % everyday, word)) for word in words)
        if fitting > 0.7 * len(words) and _decoded(data, page) is not None:
            return page
    return None


def _alphabet_page(data: bytes, words: list[bytes]) -> str | None:
    """Accented letters stand among plain ones. The letters of other scripts come in runs."""
    if 2 * sum(bool(re.fullmatch(rb"[\x80-\xff]{3,}", word)) for word in words) <= len(words):
        return None
    from charset_normalizer import from_bytes

    pages = [page for page in _OTHER_PAGES if _decoded(data, page) is not None]
    # Hebrew has no capitals, and lies where Cyrillic and Greek have their small letters.
    if "cp1255" in pages and re.fullmatch(rb"[\xe0-\xfa]+", b"".join(words)):
        return "cp1255"
    best = from_bytes(b" ".join(words), cp_isolation=pages, threshold=1.0).best() if pages else None
    return best.encoding if best and best.encoding in pages else None


def _latin_page(data: bytes, words: list[bytes]) -> str:
    """General detectors go by a language's letter counts, which a short list of names does not have."""
    pages = [page for page in _LATIN_PAGES if _decoded(data, page) is not None]
    return min(
        pages, key=lambda page: sum(_oddness(word.decode(page)) for word in words) + pages.index(page) / 4
    )


def _oddness(word: str) -> float:
    """How unlike a name this is."""
    oddness = 3.0 * sum(a.islower() and b.isupper() for a, b in pairwise(word))
    for place, character in enumerate(word):
        if character.isascii() or character.lower() in _COMMON_LETTERS:
            continue
        if character.lower() in _LESS_COMMON_LETTERS or character == "İ":
            oddness += 0.5
        elif unicodedata.name(character, "").startswith("LATIN"):
            oddness += 1.5
        elif character in "’´":
            oddness += 0 if word[place + 1 : place + 2].isupper() else 1
        elif character in "\xa0–—“”‘«»°º":
            oddness += 2 if character != "\xa0" and 0 < place < len(word) - 1 else 0.25
        else:
            oddness += 4
    return oddness


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None
