"""Show the people in a roster file, as the upload page would read them. Nothing is stored."""

import argparse
import json
import sys
from pathlib import Path

from mechgrade.cli.terminal import CommandError, say, whole_number
from mechgrade.rosters.choices import NO_FIELD, columns_of, doubts_of, read_assignment, read_rows
from mechgrade.rosters.columns import LABELS, Field
from mechgrade.rosters.parsing import Roster, read_roster
from mechgrade.spreadsheets.decoding import CODE_PAGES
from mechgrade.spreadsheets.tables import MAX_BYTES, TableError

_SHOWN = (Field.NAME, Field.EMAIL, Field.USERNAME, Field.STUDENT_ID)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="CSV, TSV or xlsx, from an LMS or typed")
    parser.add_argument(
        "--preview", action="store_true", required=True, help="read the file and store nothing"
    )
    parser.add_argument(
        "--json", action="store_true", help="print a list of {name, email, username, student_id}"
    )
    parser.add_argument(
        "--encoding", default="", metavar="NAME", help="of a file that is not Unicode: cp1250"
    )
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="N=FIELD",
        help=f"say what column N holds, once for each column to change: {', '.join([*Field, NO_FIELD])}",
    )
    parser.add_argument(
        "--first-row", type=whole_number(1, 2**20), metavar="N", help="where the people start"
    )
    parser.add_argument(
        "--include", default="", metavar="ROWS", help="keep rows that would be left out: 4,7-9"
    )
    parser.add_argument("--leave-out", default="", metavar="ROWS", help="leave out these rows too")


def run(options: argparse.Namespace) -> int:
    try:
        with options.file.open("rb") as file:
            roster = read_roster(
                file.read(MAX_BYTES + 1),
                encoding=options.encoding,
                assign=dict(map(read_assignment, options.column)),
                first_row=options.first_row,
                include=read_rows(options.include),
                leave_out=read_rows(options.leave_out),
            )
    except OSError as error:
        raise CommandError(f"Cannot read {options.file}: {error.strerror}.") from None
    except TableError as error:
        raise CommandError(str(error)) from None
    for note in _notes(roster):
        say(note, sys.stderr)
    if not roster.layout.is_usable:
        raise CommandError(
            "No column holds people. Name one with --column, or add a header row, such as: "
            "Name,Email,Username,Student ID"
        )
    if roster.errors:
        rows = "".join(f"\n  Row {error.row}: {error.message}" for error in roster.errors)
        raise CommandError(f"{options.file} has errors.{rows}")
    people = [{field.value: getattr(person, field) for field in _SHOWN} for person in roster.people]
    if options.json:
        say(json.dumps(people, indent=2))
    else:
        lines = [[LABELS[field] for field in _SHOWN], *(list(person.values()) for person in people)]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        for line in lines:
            say("  ".join(map(str.ljust, line, widths)).rstrip())
    return 0


def _notes(roster: Roster) -> list[str]:
    notes = []
    if (dialect := roster.table.dialect).encoding_is_assumed:
        name = f"{CODE_PAGES[dialect.encoding]}, {dialect.encoding}"
        notes.append(f"Assumed the encoding {name}. If names look wrong, give another with --encoding.")
    if roster.other_sheets:
        notes.append(f"Read only the sheet “{roster.table.sheet}”.")
    columns = columns_of(roster)
    if guessed := [f"{each} as {LABELS[each.field]}" for each in columns if each.field and each.is_guessed]:
        notes.append(f"Guessed the columns: {', '.join(guessed)}.")
    if unused := [str(column) for column in columns if column.field is None]:
        notes.append(f"Left out the columns: {', '.join(unused)}. To use one, give --column N=FIELD.")
    notes += [f"Skipped row {skip.row}: {skip.message}" for skip in roster.skipped]
    if any(skip.can_be_included for skip in roster.skipped):
        notes.append("To keep a row that was skipped, give --include ROWS.")
    return notes + [f"Kept {doubt}, but check: {doubt.message}" for doubt in doubts_of(roster)]
