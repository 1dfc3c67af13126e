"""Telling symbols from English, and taking run-together symbols apart."""

import re
from collections.abc import Iterator
from functools import cache

from problems.expressions.greek import GREEK
from problems.expressions.parser import ONE_ARGUMENT
from problems.theory.tokens import spellings
from problems.working.conventions import ROLES, STEMS, SUBSCRIPT_WORD, stem_and_subscript
from problems.working.glossary import Glossary

FUNCTIONS = {name: name for name in (*ONE_ARGUMENT, "frac", "nthroot")} | {
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
    "cosec": "csc",
    "root": "sqrt",
}
MAX_WORD_LENGTH = 40
_LONGEST_SUFFIXED = 4

_SHORT_WORD = re.compile(
    "an|as|at|be|by|cw|do|eq|go|he|ie|if|in|is|it|no|of|ok|on|or|so|to|up|us|vs|we|ccw|acw|why|try", re.I
)
_ENGLISH_ALL_THE_SAME = ("wall", "fall", "call", "ball", "tall", "fact", "have", "gave", "save", "wave")
_DIAMETERS = {"OD": "D_o", "ID": "d_i"}
_LETTER = "|".join(sorted(GREEK, key=len, reverse=True)) + "|[A-Za-z]"
_LOOKS_ENGLISH = re.compile(r"(?=.*[aeiouyAEIOU])[A-Za-z][a-z]{2,}(?:'[a-z]*)?")
_SUFFIXED = re.compile(rf"({_LETTER})([a-z]{{1,9}}[0-9]?|[0-9]+[a-z]*|[A-H]{{1,2}}|P)('*)")
_SUBSCRIPTED = re.compile(rf"(?:{_LETTER}|[A-Za-z]+)_[A-Za-z0-9_]+'*|(?:{_LETTER})'*")
_PIECE = re.compile(rf"({_LETTER})(?:_?([0-9]+)|_([a-z]+?|[A-Z]{{1,2}}?)(?=[A-Z]|$))?")
_CAPITALISED = {spelt: name for name in ("pi", "tau", "theta") for spelt in (name.title(), name.upper())}


class Vocabulary:
    """The problem's symbols, and those that the student has brought in so far."""

    def __init__(self, glossary: Glossary) -> None:
        self.glossary = glossary
        self.declared: dict[str, str] = {}
        self.readings = cache(self._readings)

    def declare(self, name: str) -> None:
        if name not in self.glossary.spelt and name not in self.declared:
            self.readings.cache_clear()
            self.declared |= dict.fromkeys(spellings(name), name)

    def exactly(self, word: str) -> str | None:
        if entry := self.glossary.spelt.get(word):
            return entry.spelling if self.glossary.spelt.get(entry.spelling) is entry else word
        return self.declared.get(word)

    def knows(self, name: str) -> bool:
        return bool(self.exactly(name) or self.glossary.meanings(name).entries)

    def _readings(self, word: str, *, stands_alone: bool, in_formula: bool) -> list[tuple[str, ...]]:
        """Each is a run of symbols and functions. There is none for a word of English."""
        word = _CAPITALISED.get(word, word)
        if name := self.exactly(word) or FUNCTIONS.get(word.lower()) or (word == "pi" and word):
            return [(name,)]
        if len(word) > MAX_WORD_LENGTH or word == "Sigma":
            return []
        if word in _DIAMETERS:
            return [(_DIAMETERS[word],)]
        if word in GREEK:
            return [(word,)]
        whole, run = self._whole(word), self._run(word)
        is_known = run is not None and all(map(self._is_plain, run))
        if in_formula and run and is_known and not (whole and _has_usual_subscript(whole)):
            return [run, (whole,)] if whole and not word.isupper() and len(run) > 1 else [run]
        if (
            whole
            and len(word) <= _LONGEST_SUFFIXED
            and (stands_alone or in_formula)
            and self._is_suffixed(whole)
        ):
            return [(whole,)] if _SHORT_WORD.fullmatch(word) or not run or len(run) == 1 else [(whole,), run]
        if _SHORT_WORD.fullmatch(word):
            return []
        if _LOOKS_ENGLISH.fullmatch(word) and not (whole and _has_usual_subscript(whole)):
            has_long_name = run is not None and any(len(name) > 1 for name in run)
            return [run] if run and is_known and has_long_name else []
        if whole is None or run is None or len(run) == 1:
            return [(whole,)] if whole else [run] if run else []
        if word.isupper() and is_known:
            return [run, (whole,)] if stands_alone or len(word) > 2 else [run]
        if is_known and not stands_alone and not _has_usual_subscript(whole):
            return [run, (whole,)]
        return [(whole,), run]

    def _is_suffixed(self, name: str) -> bool:
        """Such as Do or Jpol, which might otherwise pass for English."""
        word = name.replace("_", "").lower()
        is_english = _SHORT_WORD.fullmatch(word) or _LOOKS_ENGLISH.fullmatch(word)
        is_label = any(word in role.words for role in ROLES) or word in ("ans", "sum", "half")
        return (
            bool(is_english) and not is_label and (name[0].isupper() or len(word) == 2) and self.knows(name)
        )

    def _is_plain(self, name: str) -> bool:
        if name == "pi" or name in FUNCTIONS or self.exactly(name):
            return True
        return self.glossary.meanings(name).is_sure or (name[-1].isdigit() and self.knows(name))

    def _whole(self, word: str) -> str | None:
        """As one letter with a subscript."""
        if _SUBSCRIPTED.fullmatch(word):
            return word if word.count("_") < 2 or not self._run(word) else None
        found = _SUFFIXED.fullmatch(word)
        if not found or word.startswith("pi"):
            return None
        return f"{found[1]}_{found[2]}{found[3]}"

    def _run(self, word: str) -> tuple[str, ...] | None:
        """The reading with the fewest and best known pieces."""
        best: dict[int, tuple[float, tuple[str, ...]]] = {0: (0.0, ())}
        for start in range(len(word)):
            if start in best:
                so_far, names = best[start]
                for end, name, cost in self._pieces(word, start):
                    if end not in best or so_far + cost < best[end][0]:
                        best[end] = (so_far + cost, (*names, name))
        return best[len(word)][1] if len(word) in best else None

    def _pieces(self, word: str, start: int) -> Iterator[tuple[int, str, float]]:
        for end in range(start + 1, len(word) + 1):
            piece = word[start:end]
            if name := self.exactly(piece) or FUNCTIONS.get(piece) or (piece == "pi" and piece):
                yield end, name, 1.0
            elif (found := _PIECE.fullmatch(piece)) and (found[1] in STEMS or found[1] in GREEK):
                subscript = found[2] or found[3]
                name = f"{found[1]}_{subscript}" if subscript else found[1]
                yield end, name, 1.2 if self.knows(name) else 2.5


def _has_usual_subscript(name: str) -> bool:
    stem, subscript = stem_and_subscript(name)
    if stem in GREEK or (stem.isupper() and subscript in ("al", "av", "eq", "st", "br")):
        return True
    return bool(SUBSCRIPT_WORD.fullmatch(subscript)) and stem.lower() + subscript not in _ENGLISH_ALL_THE_SAME
