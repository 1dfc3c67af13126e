"""What a column holds, to judge by its cells."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property

from mechgrade.rosters import statuses
from mechgrade.rosters.vocabulary import UNSPACED, Vocabulary, plain
from mechgrade.spreadsheets.tables import Row

_LONGEST = 300
_EMAIL = re.compile(r"\S@\S+\.\w")
_DATE = re.compile(
    r"((19|20)\d\d([-/.])[01]?\d\3[0-3]?\d|[0-3]?\d([-/.])[0-3]?\d\4(19|20)?\d\d"
    r"|[0-3]?\d[-/ ](jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*([-/ ]\d{2,4})?)([ T].*)?",
    re.IGNORECASE,
)
_MARK = re.compile(r"-?\d{1,3}([.,]\d+)?%?|\d{1,3}/\d{1,3}|(19|20)\d\d[-/](19|20)?\d\d")
_PHONE = re.compile(r"[+(].*|\d{3}[-. ]\d{3}[-. ]\d{4}|555-\d{4}|0\d{2,4}[- ]\d{3,4}[- ]?\d{3,4}")
_ID = re.compile(r"(?=(\D*\d){3})([^\W_]+([-/._][^\W_]+)*|[A-Z]{0,4} ?\d+( \d+)*)")
# A mobile number of India, China, Africa or Europe; a year; a date of birth; a Unix time.
_OTHER_NUMBER = re.compile(
    r"[7-9]\d{9}|1[3-9]\d{9}|0[1-9]\d{8,9}|(19|20)\d\d|(19\d\d|200\d)(0\d|1[012])[0-3]\d|1[6-9]\d{8}"
)
_USERNAME = re.compile(r"(?![a-z]{1,2}\d{5})[a-z][a-z0-9._-]+")
_NAME = re.compile(r"[^\W\d_][^@:=_&\d]+( \d{1,3})?")
_CATEGORY = Vocabulary(
    """engineering engg eng mechanical mech civil electrical chemical aerospace mechatronics science*
    physics mathematics technology architecture undeclared bsc b_sc b_eng m_eng msc b_tech m_tech bs bsme
    bsce bachelor* diploma ingenier* engenharia ingegneria genie maschinenbau bauingenieur* teknik
    mühendis* freshman sophomore undergrad* postgrad* graduate year section group lab monday tuesday
    wednesday thursday university college campus department faculty street road 工程 学院 专业 机械 土木"""
)
_CHOICE = Vocabulary(
    """male female m f mr ms mrs miss herr frau masculino femenino yes no true false junior senior present
    absent pass fail paid unpaid single married 男 女"""
)


def is_email(text: str) -> bool:
    return "@" in text and bool(_EMAIL.search(text[:_LONGEST]))


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text[:_LONGEST]))


def is_id(text: str) -> bool:
    text = re.sub(r"(?<=\d{4})[.,]00?$|(?<=\d),(?=\d{3})", "", text[:50].lstrip("#'"))
    return bool(_ID.fullmatch(text)) and not (
        _MARK.fullmatch(text) or _PHONE.fullmatch(text) or is_date(text)
    )


def _is_name(text: str) -> bool:
    return bool(_NAME.fullmatch(text)) and len(text.split()) <= 7 and not re.fullmatch("[A-F][+-]", text)


class Cells:
    """One column of a sample of the students' rows."""

    def __init__(self, rows: Sequence[Row], column: int) -> None:
        self.by_row = [row.cell(column)[:_LONGEST].lstrip("#'") for row in rows]
        self.values = [value for value in self.by_row if any(map(str.isalnum, value))]

    def mostly(self, test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(value)) for value in self.values) > len(self.values)

    @property
    def is_filled(self) -> bool:
        return bool(self.values) and 2 * len(self.values) >= len(self.by_row)

    @property
    def are_distinct(self) -> bool:
        """A few may be listed twice."""
        return 3 * len(set(self.values)) >= 2 * len(self.values) > 0

    @cached_property
    def are_emails(self) -> bool:
        return self.mostly(is_email)

    @cached_property
    def are_ids(self) -> bool:
        return self.mostly(lambda value: is_id(value) and not _USERNAME.fullmatch(value))

    @cached_property
    def are_serial(self) -> bool:
        """They count from 1, perhaps starting again in each group."""
        numbers = [value.rstrip(".)") for value in self.values]
        counted = [int(number) for number in numbers if re.fullmatch("0|[1-9][0-9]{0,3}|0[1-9]", number)]
        return 2 * len(counted) > len(numbers) and min(counted) <= 1 and max(counted) <= 2 * len(self.by_row)

    @property
    def are_codes(self) -> bool:
        """They will do as IDs if something else speaks for that."""
        return not (self.are_emails or self.are_serial) and self.mostly(
            lambda value: re.search(r"\d", value) and not is_date(value) and len(value.split()) < 4
        )

    @property
    def may_be_other_numbers(self) -> bool:
        return self.mostly(_OTHER_NUMBER.fullmatch)

    @cached_property
    def are_usernames(self) -> bool:
        return self.mostly(_USERNAME.fullmatch) and not self._are_categories

    @cached_property
    def are_names(self) -> bool:
        return self.mostly(_is_name) and not self._are_categories

    @property
    def are_whole_names(self) -> bool:
        return self.mostly(lambda value: " " in value or "," in value or UNSPACED.search(value[1:]))

    @cached_property
    def _are_categories(self) -> bool:
        return self.mostly(
            lambda value: _CATEGORY.is_in(value) or _CHOICE.covers(value) or statuses.is_term(value)
        )

    def occur_in(self, other: "Cells") -> bool:
        """As a name does in its owner's address or username."""
        pairs = [
            (plain(ours).split(), plain(theirs.partition("@")[0]))
            for ours, theirs in zip(self.by_row, other.by_row, strict=True)
            if ours and theirs
        ]
        found = sum(any(len(word) > 1 and word[:4] in text for word in words) for words, text in pairs)
        return 2 * found > len(pairs)
