"""Which columns of an LMS's file hold grades, for what, and out of how much, in any language.

A header is known by its shape, since its words are in the site's language:

    Moodle       External tool: NAME (Real)
    Blackboard   NAME [Total Pts: 100 Score] |444848
    Canvas       NAME (8)
    Brightspace  NAME Points Grade <Numeric MaxPoints:100>
"""

import html
import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from mechgrade.spreadsheets.tables import Row

_NOT_GRADES = re.compile(
    r"end-of-line indicator|last access|availability|child course id|institution|department|suspended"
    r"|integration id|root account|last downloaded from this course"
)
_POINTS_ROW = re.compile(r"points\s+possible", re.IGNORECASE)
# Canvas translates "(read only)", though not its headers or "Points Possible".
_READ_ONLY = re.compile(r"\(\D+\)")
_MOODLE = re.compile(r"(?P<name>(?:(?P<activity>[^:]{1,60}): ?)?(?P<title>.+?)) ?\((?P<display>[^()\d]+)\)")
_BLACKBOARD = re.compile(r"(?P<title>.+?) ?(?:\[(?P<about>[^\[\]]*:[^\[\]]*)\] ?)?\| ?\d+")
_OTHERS = re.compile(r"(?P<title>.+?)(?: \(\d+\)| points grade(?P<about>.*)| ?\[(?P<total>total pts.*)\])")
_STATED = re.compile(r"(?:maxpoints|^[^:<]*):\D*(\d(?:[\d.,]| (?=\d{3}))*)")
# These only settle a file that has too few grades to show which column is which.
_REAL = {"real", "punkte", "brut", "echt", "reëel", "valós", "реална", "thực", "実データ", "實得的"}
_NOT_REAL = re.compile(
    r"p[eo]u?rcent\w*|pro[czs]ent\w*|процент\w*|százalék|phần trăm|百分比|パーセンテージ|%"
    r"|l?lett?(?:er|era|re|ra)|bokstav|betű|букв\w*|文字\w*"
    r"|feedback|retroalimentaci[oó]n?|r[ée]troacci?t?i[oó]n?|comentarios|terugkoppeling|フィードバック"
)
_NUMBER = re.compile(r"-?\d[\d.,]*")


@dataclass(frozen=True)
class GradeColumn:
    index: int
    header: str
    title: str
    """The header, in lower case and less what the LMS adds to it."""
    points: float | None = None
    """What it is out of, where the file says."""
    long_title: str = ""
    """With what looks like Moodle's kind of activity, which may be a part of the title after all."""
    display: str = ""
    """Moodle's word for how the grades are shown."""
    is_marked: bool = False
    """The LMS has marked it as a grade's. Any other may be a name, under a header that is not known."""
    holds_points: bool = True
    is_likely: bool = True
    """False where another of the same grade's columns is more likely to hold its points."""


def plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", html.unescape(text[:500])).casefold().split())


def grade_columns(header: Row, rows: Sequence[Row], identity: Collection[int]) -> list[GradeColumn]:
    possible = next((row for row in rows if any(map(_POINTS_ROW.fullmatch, row.cells))), Row(0, ()))
    texts = {
        index: plain(text)
        for index, text in enumerate(header.cells)
        if text
        and index not in identity
        and not _NOT_GRADES.fullmatch(plain(text))
        and not _READ_ONLY.fullmatch(plain(possible.cell(index)))
    }
    displays = _displays(texts, rows)
    columns = []
    for index, text in texts.items():
        column = GradeColumn(index, header.cells[index], text, _number(plain(possible.cell(index))))
        if (found := _MOODLE.fullmatch(text)) and found["display"] in displays:
            column = replace(
                column,
                title=found["title"],
                long_title=found["name"],
                display=found["display"],
                is_marked=True,
                holds_points=displays[found["display"]] is not None,
                is_likely=bool(displays[found["display"]]),
            )
        elif found := _BLACKBOARD.fullmatch(text) or _OTHERS.fullmatch(text):
            about = found["about"] or found.groupdict().get("total") or ""
            stated = _STATED.search(about)
            column = replace(
                column,
                title=found["title"],
                points=_number(stated[1]) if stated else column.points,
                is_marked=True,
                is_likely=not (found.re is _BLACKBOARD and _NOT_REAL.fullmatch(about.rpartition(" ")[2])),
            )
        columns.append(column)
    return columns


def suggest(titles: Mapping[int, str], columns: Sequence[GradeColumn]) -> dict[int, GradeColumn]:
    """The column for each assignment that has just one of its name. `titles` are by assignment id."""
    wanted = {plain(title) for title in titles.values()}
    named: dict[str, list[GradeColumn]] = defaultdict(list)
    for column in columns:
        names = (plain(column.header), column.long_title, column.title)
        # The longest that fits, so that "Resit: Quiz" is not given to "Quiz" as well.
        if column.is_likely and (name := next((each for each in names if each in wanted), "")):
            named[name].append(column)
    return {pk: named[plain(title)][0] for pk, title in titles.items() if len(named[plain(title)]) == 1}


def _displays(texts: Mapping[int, str], rows: Sequence[Row]) -> dict[str, bool | None]:
    """Each of Moodle's words in brackets: True for points, False if in doubt, None if surely not points."""
    found = {index: match for index, text in texts.items() if (match := _MOODLE.fullmatch(text))}
    # Without a kind of activity before it, an unknown word in brackets is a part of somebody's title.
    words = dict.fromkeys(
        each["display"]
        for each in found.values()
        if each["activity"] or each["display"] in _REAL or _NOT_REAL.fullmatch(each["display"])
    )
    cells: dict[str, set[str]] = defaultdict(set)
    for index, each in found.items():
        cells[each["display"]].update(row.cell(index) for row in rows)
    possible = [
        word
        for word in words
        if word in _REAL or not (_NOT_REAL.fullmatch(word) or any("%" in cell for cell in cells[word]))
    ]

    def is_numeric(word: str) -> bool:
        filled = cells[word] - {"", "-"}
        return not filled or any(map(_NUMBER.fullmatch, filled))

    # Moodle writes a grade's points before its percentage, letter and feedback.
    real = _REAL.intersection(possible) or set(list(filter(is_numeric, possible))[:1])
    return {word: word in real if word in possible else None for word in words}


def _number(text: str) -> float | None:
    found = re.fullmatch(r"(\d{1,3}(?:[.,\s]\d{3})+|\d{1,9})(?:[.,](\d+))?", text)
    # "1,000" could be one point or a thousand, and a wrong guess would scale every score.
    if not found or (not found[2] and not found[1].replace(" ", "").isdecimal()):
        return None
    return float(f"{re.sub('[^0-9]', '', found[1]) or 0}.{found[2] or 0}") or None
