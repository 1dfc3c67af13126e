"""Django's own commands, with `--data` added."""

import argparse

from django.core.management import execute_from_command_line

from mechgrade.cli.installation import migrate, open_installation
from mechgrade.cli.terminal import directory


def run_django_command(arguments: list[str]) -> None:
    # Without allow_abbrev, Django's --database and this option could be taken for each other.
    parser = argparse.ArgumentParser(prog="mechgrade", add_help=False, allow_abbrev=False)
    parser.add_argument("--data", type=directory)
    options, rest = parser.parse_known_args(arguments)
    open_installation(options.data)
    if rest[0] in ("adminlink", "createsuperuser"):
        # It may well be the first command that anyone runs.
        migrate()
    execute_from_command_line(["mechgrade", *rest])
