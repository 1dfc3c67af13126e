"""The `mechgrade` command.

These are not Django management commands, because Django reads its settings before it runs one: too early
for `--data`, and making a data directory that `solve` and `audit` have no use for.
"""

import argparse
import os
import sys
from collections.abc import Sequence
from difflib import get_close_matches
from importlib import import_module, metadata

from mechgrade.cli.terminal import CommandError, say

COMMANDS = {
    "demo": "try MechGrade with a demo course and simulated students",
    "serve": "run the web server and a worker",
    "solve": "print the worked solution of a problem",
    "audit": "check that problems are right and their variants fair",
    "export-quiz": "write variants of problems as a quiz file for Moodle or Canvas",
    "roster": "show the people in a roster file",
    "prepare": "bring the database and the built-in problems up to date",
    "backup": "write everything to one file",
    "restore": "restore a backup, into SQLite or PostgreSQL",
    "export-student": "print everything that is stored about a student",
    "erase-student": "delete a student's account and work",
}
"""Each is a module of this package, with `add_arguments(parser)` and `run(options)`."""

_HELP = """\
usage: mechgrade COMMAND [options]

A problem bank and grader for mechanics of materials.

commands:
{commands}

Django's commands work too, and take --data DIR:
  adminlink        print a link that makes the first administrator, or resets one's password
  changepassword   set someone's password
  help --commands  list the rest

"mechgrade COMMAND --help" shows a command's options, and "mechgrade --version" the version."""


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        return _dispatch(list(sys.argv[1:] if arguments is None else arguments))
    except CommandError as error:
        say(f"mechgrade: {error}", sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader, such as `head`, has gone. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141


def _dispatch(arguments: list[str]) -> int:
    match arguments:
        case [] | ["-h" | "--help", *_] | ["help"]:
            say(_HELP.format(commands="\n".join(f"  {name:<17}{does}" for name, does in COMMANDS.items())))
        case ["--version" | "version"]:
            say(f"MechGrade {metadata.version('mechgrade')}")
        case ["help", name] if name in COMMANDS:
            return _run(name, ["--help"])
        case [name, *rest] if name in COMMANDS:
            return _run(name, rest)
        case [name, *_] if name.startswith("-"):
            raise CommandError(f"Name a command before {name}, as in: mechgrade serve --port 8000")
        case [name, *_] if close := get_close_matches(name.lower(), COMMANDS, n=1, cutoff=0.75):
            raise CommandError(f"There is no command “{name}”. Did you mean {close[0]}?")
        case _:
            from mechgrade.cli.django_commands import run_django_command

            run_django_command(arguments)
    return 0


def _run(name: str, arguments: list[str]) -> int:
    command = import_module(f"mechgrade.cli.{name.replace('-', '_')}")
    parser = argparse.ArgumentParser(
        prog=f"mechgrade {name}",
        description=command.__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    command.add_arguments(parser)
    status: int = command.run(parser.parse_intermixed_args(arguments))
    return status
