"""Write variants of problems as a quiz file for Moodle or Canvas. It needs no server and no database.

examples:
  mechgrade export-quiz shaft-stress-and-twist --format moodle --variants 20 --output shafts.xml
  mechgrade export-quiz spring-axial-load my-problem.yaml --format canvas --units us --output springs.zip
"""

import argparse
import os
import secrets
import sys
from pathlib import Path

import problems
from mechgrade.cli.finding import check_exists, load_problem
from mechgrade.cli.terminal import CommandError, say, whole_number
from mechgrade.quizfiles.drawing import Request
from mechgrade.quizfiles.export import (
    DEFAULT_VARIANTS,
    FORMATS,
    LAST_SEED,
    Limits,
    Source,
    check_problem_count,
    export,
)
from mechgrade.quizfiles.questions import QuizError

LIMITS = Limits(variants=1000, variants_in_all=5000, megabytes=250)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problems", nargs="+", metavar="ID", help="a built-in problem, or a problem file")
    parser.add_argument("--format", required=True, type=str.lower, choices=FORMATS, help="the LMS")
    parser.add_argument(
        "--variants",
        type=whole_number(1, LIMITS.variants),
        default=DEFAULT_VARIANTS,
        metavar="N",
        help="how many of each problem (default: %(default)s)",
    )
    parser.add_argument("--output", required=True, metavar="FILE", help=".xml for Moodle, .zip for Canvas")
    parser.add_argument(
        "--units", type=str.lower, choices=problems.UNIT_SYSTEMS, default="si", help="(default: si)"
    )
    parser.add_argument(
        "--seed",
        type=whole_number(0, LAST_SEED),
        default=1,
        metavar="N",
        help="another seed gives other variants (default: 1)",
    )
    parser.add_argument("--title", default="", help="the name of the quiz or category in the LMS")


def run(options: argparse.Namespace) -> int:
    names, path = list(dict.fromkeys(options.problems)), Path(options.output)
    if len(options.title) > 200:
        raise CommandError("A title has at most 200 characters.")
    _check_output(options.output, names)
    request = Request(options.variants, options.units, options.seed)
    try:
        check_problem_count(len(names))
        for name in names:
            check_exists(name)
        file = export([Source(_load(name)) for name in names], options.format, request, LIMITS, options.title)
    except QuizError as error:
        raise CommandError(str(error)) from None
    try:
        _write(path, file.content)
    except OSError as error:
        raise CommandError(f"Cannot write {path}: {error.strerror}.") from None
    for shortfall in file.shortfalls:
        say(shortfall, sys.stderr)
    say(f"Wrote {file.summary} to {path}.", sys.stderr)
    return 0


def _check_output(output: str, names: list[str]) -> None:
    """Before the slow work. These use os.path, because Path raises on a long name."""
    if not Path(output).name or (os.path.exists(output) and not os.path.isfile(output)):  # noqa: PTH110, PTH113
        raise CommandError(f"“{output}” is not a file. Give --output the name of one, such as quiz.xml.")
    if not os.path.isdir(Path(output).parent):  # noqa: PTH112
        raise CommandError(f"Cannot write {output}: there is no folder {Path(output).parent}.")
    if output.lower().endswith((".yaml", ".yml")) or os.path.realpath(output) in map(os.path.realpath, names):
        raise CommandError(f"{output} is the name of a problem file. Choose another for --output.")


def _load(name: str) -> problems.Problem:
    try:
        return load_problem(name)
    except problems.InvalidProblem as error:
        raise CommandError(f"{name} is not a valid problem.\n{error}") from None


def _write(path: Path, content: bytes) -> None:
    """The file appears whole or not at all."""
    draft = path.with_name(f"quiz-{secrets.token_hex(8)}.part")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
