"""Looking for words, whatever their case, accents and punctuation."""

import re
import unicodedata
from functools import lru_cache

_LONGEST = 200
_WORD = re.compile(r"[^\W\d_]+|\d+")
# Thai, Korean (as it is once decomposed), Japanese and Chinese, in which words run together.
UNSPACED = re.compile("[\u0e00-\u0e7f\u1100-\u11ff\u3040-\u9fff\uac00-\ud7af]")


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower-case words and numbers, with one space between them."""
    text = text[:_LONGEST].casefold()
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text.replace("ı", "i").replace("đ", "d"))
        text = "".join(letter for letter in letters if not unicodedata.category(letter).startswith("M"))
    return " ".join(_WORD.findall(text))


class Vocabulary:
    """Entries are set apart by spaces. `wait_list` is two words or one, and `withdr*` has any ending."""

    def __init__(self, entries: str) -> None:
        spaced: list[str] = []
        unspaced: list[str] = []
        for entry in sorted(entries.split(), key=len, reverse=True):
            pattern = plain(entry).replace(" ", " ?") + (r"\w*" if entry.endswith("*") else "")
            (unspaced if UNSPACED.search(entry) else spaced).append(pattern)
        self._pattern = re.compile("|".join([rf"\b(?:{'|'.join(spaced)})\b", *unspaced]))

    def is_in(self, text: str) -> bool:
        return bool(self._pattern.search(plain(text)))

    def removed_from(self, text: str) -> str:
        return " ".join(self._pattern.sub(" ", plain(text)).split())

    def covers(self, text: str) -> bool:
        """The text has these words, and no others."""
        return self.is_in(text) and not self.removed_from(text)
