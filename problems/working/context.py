"""What the words round an equation say about how to take it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from problems.working.conventions import ROLES
from problems.working.members import Member
from problems.working.tokens import Token

_IN_PART = (
    r"each|per|(?<!er[ ])(?<!st[ ])(?<!this[ ])(?<!that[ ])one"
    r"|single|half|alone|only|without|before|uncorrected|nominal|try|trial|if|suppose|guess"
    r"|check\w*|verif\w+|assum\w+"
)
_QUALIFIES_ALL_BELOW = re.compile(rf"\b(?:{_IN_PART})\b", re.IGNORECASE)
_QUALIFIES = re.compile(
    rf"""\b(?: (?i: {_IN_PART} | inner|outer|inside|outside|other|segment|portion|part|row|circle|ring|when\w*
                | unit|actual|direct|due|would|remaining|equivalent|(?:at|in)\ the|about|to\ close
                | over|times|divided|multiplied|plus|minus|squared|cubed )
            | (?i:spring|shaft|bar|rod|case)\ (?:[0-9]|[A-H]{{1,2}})
            | [A-D][A-E](?=:) | (?i:for|in)\ [A-D][A-E] )\b""",
    re.VERBOSE,
)
_CHOOSES = re.compile(
    r"\b(?:say|use|take|adopt|choose|select|provide|round\w*|standard|nearest)\b", re.IGNORECASE
)
_SAYS_NOTHING_MORE = re.compile(
    r"ans|answer|approx\w*|ok|safe|is|the|a|so|and|then|hence|thus|therefore|which|given|data|required|needed"
    r"|governs|final|result|max\w*|min\w*|i+|[a-d]|eqn?|we|get|have|now|here|allowable|shear|mean|convert\w*",
    re.IGNORECASE,
)
_ROLE_WORDS = frozenset(word for role in ROLES for word in role.words)
_LONGEST_HEADING = 5


@dataclass(frozen=True)
class Context:
    is_qualified: bool = False
    """Words such as “each” or “try” may give its symbols another meaning."""
    is_under_heading: bool = False
    """A heading such as “inner circle” may narrow it to one member."""
    is_choice: bool = False
    """Words such as “say” bring in a size that is rounded."""
    has_words: bool = False
    """There is a remark on its line, or on the one before."""


class Contexts:
    def __init__(self) -> None:
        self.heading, self.follows_remark = "", False

    def note_remark(self, plain: str) -> None:
        is_heading = plain.endswith(":") or len(plain.split()) <= _LONGEST_HEADING
        self.heading, self.follows_remark = plain if is_heading else "", True

    def of_line(self, plain: str, shown: Sequence[Token | Member]) -> Context:
        last = max((place for place, each in enumerate(shown) if isinstance(each, Member)), default=0)
        words = {place: e.text for place, e in enumerate(shown) if isinstance(e, Token) and e.kind == "word"}
        # What is said after a result usually narrows it, and a line that starts with a sign ends a formula.
        is_narrowed = plain[0] == "+" or any(
            place > last and _says_more(word) for place, word in words.items()
        )
        context = Context(
            is_narrowed or bool(_QUALIFIES.search(plain) or _QUALIFIES_ALL_BELOW.search(self.heading)),
            bool(_QUALIFIES.search(self.heading)),
            bool(_CHOOSES.search(plain)),
            self.follows_remark or bool(words),
        )
        self.follows_remark = False
        return context


def _says_more(word: str) -> bool:
    return not _SAYS_NOTHING_MORE.fullmatch(word) and word.lower() not in _ROLE_WORDS
