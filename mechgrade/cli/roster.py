"""Show the people in a roster file, as the upload page would read them. Nothing is stored."""

import argparse
import json
import sys
from pathlib import Path

from mechgrade.cli.terminal import CommandError, say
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


def run(options: argparse.Namespace) -> int:
    try:
        with options.file.open("rb") as file:
            roster = read_roster(file.read(MAX_BYTES + 1), encoding=options.encoding)
    except OSError as error:
        raise CommandError(f"Cannot read {options.file}: {error.strerror}.") from None
    except TableError as error:
        raise CommandError(str(error)) from None
    if not roster.layout.is_usable:
        raise CommandError(
            "No column holds people. Add a header row, such as: Name,Email,Username,Student ID"
        )
    for note in _notes(roster):
        say(note, sys.stderr)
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
    if roster.layout.is_guessed:
        columns = sorted((column + 1, LABELS[field]) for field, column in roster.layout.columns.items())
        notes.append(f"Guessed the columns: {', '.join(f'{number} {label}' for number, label in columns)}.")
    return notes + [f"Skipped row {skip.row}: {skip.message}" for skip in roster.skipped]
