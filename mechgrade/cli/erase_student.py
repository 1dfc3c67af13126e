"""Delete one student's account, answers and scores, in every course. It cannot be undone.

Without --yes, this only shows what would be deleted.
"""

import argparse

from django.db import transaction

from mechgrade.cli.students import add_student_arguments, named_student
from mechgrade.cli.terminal import CommandError, say
from mechgrade.core.errors import Refused


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_student_arguments(parser)
    parser.add_argument("--yes", action="store_true", help="go ahead")


def run(options: argparse.Namespace) -> int:
    student = named_student(options)

    from mechgrade.operations.personal import erase_student

    courses = ", ".join(student.enrolments.values_list("course__title", flat=True)) or "no course"
    try:
        with transaction.atomic():
            deleted = erase_student(student)
            transaction.set_rollback(not options.yes)
    except Refused as error:
        raise CommandError(error.messages[0]) from None
    say(f"{student} ({student.username}), in {courses}")
    say("\n".join(f"{count:>8,}  {label}" for label, count in deleted.items()))
    say(
        "These rows have been erased."
        if options.yes
        else "Nothing has been erased. Add --yes to erase these."
    )
    return 0
