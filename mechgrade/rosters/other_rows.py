"""The rows of a roster that list nobody: comments, dividers, headings and totals."""

import re

from mechgrade.rosters import labels
from mechgrade.rosters.columns import IDENTIFIERS, NAMES
from mechgrade.rosters.contents import is_date
from mechgrade.rosters.lines import Line, Usual, has_digit
from mechgrade.rosters.vocabulary import plain


def is_comment(line: Line, usual: Usual) -> bool:
    start = line.row.cells[0]
    if not start.startswith(("#", "//")) or usual.has_hashes:
        return False
    # "#123" may be an ID, and "#N/A" is a spreadsheet's error.
    return line.is_webwork or not re.fullmatch(r"#(\S*\d\S*|N/A|[A-Z]+[!?]|)", start[:100])


def what_else(line: Line, usual: Usual, before: Line, after: Line) -> str:
    """What a row is, if it is not a person who happens to have no ID."""
    person, first = line.person, line.first
    details = [cell for cell, _ in line.cells(*NAMES, *IDENTIFIERS) if cell]
    if not any(map(str.isalnum, "".join(line.row.cells))):
        return "is a dividing line"
    if labels.is_summary(first) and (first not in details or labels.is_label(person.name or first)):
        return "is a total, a date or the like, not a student"
    if not str(person):
        return "has no name, email or ID"
    has_label = any(labels.is_label(cell) for cell, _ in line.cells(*IDENTIFIERS) if cell == first)
    if (
        has_label
        or labels.is_label(person.name)
        or any(cell.endswith((":", "：")) for cell in [first, *details])
    ):
        return "is a heading or a total, not a student"
    if (line.is_lone and labels.is_title(first)) or (usual.has_names and not person.name):
        return "is a heading or a note, not a student"
    is_numbered = usual.has_identifiers and usual.has_plain_names and has_digit(person.name)
    is_wordless = not any(map(str.isalpha, person.name)) and usual.has_names
    if (is_numbered and (line.is_lone or is_wordless)) or (
        labels.is_not_a_name(person.name) and not person.sort_name
    ):
        return "is a heading or a total, not a student"
    if line.is_lone and (is_date(first) or is_wordless):
        return "is not a name"
    return "is a total, a date or the like, not a student" if _is_statistic(line, before, after) else ""


def _is_statistic(line: Line, before: Line, after: Line) -> bool:
    name = plain(line.person.name)
    if not labels.may_be_statistic(name) or not any(cell[:1].isdigit() for cell in line.row.cells[1:]):
        return False
    # Max and Min are common names, so they need each other's company, or that of another total.
    others = {plain(before.person.name), plain(after.person.name)} - {name}
    return (
        name not in ("max", "min")
        or labels.is_summary(before.first)
        or any(map(labels.may_be_statistic, others))
    )
