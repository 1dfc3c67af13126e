"""Print everything that is stored about one student, as JSON. It includes marks that are not yet released."""

import argparse
import json

from mechgrade.cli.students import add_student_arguments, named_student
from mechgrade.cli.terminal import say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_student_arguments(parser)


def run(options: argparse.Namespace) -> int:
    student = named_student(options)

    from mechgrade.operations.personal import export_student

    say(json.dumps(export_student(student), indent=2, default=str))
    return 0
