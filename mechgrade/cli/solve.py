"""Print the worked solution of a problem, for your own values or for a drawn variant.

examples:
  mechgrade solve shaft-diameter-from-torque "T=25 kN*m" "tau=60 MPa"
  mechgrade solve my-problem.yaml --seed 7 --units us
"""

import argparse
import re
import sys
from collections.abc import Mapping

import problems
from mechgrade.cli.finding import check_exists, load_problem
from mechgrade.cli.terminal import CommandError, say, whole_number
from problems import Problem, UnitSystem, Variant
from problems.quantities import KINDS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problem", nargs="?", metavar="ID", help="a built-in problem, or a problem file")
    parser.add_argument("givens", nargs="*", metavar="NAME=VALUE", help="each given, with its unit")
    parser.add_argument("--seed", type=whole_number(0, 2**64), metavar="N", help="solve a drawn variant")
    parser.add_argument(
        "--units",
        type=str.lower,
        choices=problems.UNIT_SYSTEMS,
        help="the units to work in (default: those of the givens)",
    )
    parser.add_argument("--list", action="store_true", help="list the ids of the built-in problems")


def run(options: argparse.Namespace) -> int:
    if options.list:
        say("\n".join(problems.builtin_sources()))
        return 0
    if options.problem is None:
        raise CommandError("Name a problem or a file. “mechgrade solve --list” shows the built-in problems.")
    check_exists(options.problem)
    try:
        problem = load_problem(options.problem)
        variant = _variant(problem, _read_givens(options.givens), options.seed, options.units)
    except problems.InvalidProblem as error:
        raise CommandError(f"{options.problem} is not a valid problem.\n{error}") from None
    except problems.ProblemError as error:
        raise CommandError(str(error)) from None
    say(f"{problem.title}\n\n{variant.statement}\n\n{variant.solution}")
    if options.units and variant.units != options.units:
        say(f"This problem is written in {variant.units.upper()} units only.", sys.stderr)
    if unmet := variant.unmet_conditions:
        listed = ", ".join(f"“{each}”" for each in unmet)
        say(
            f"Check that the method applies. These values break the problem's conditions: {listed}.",
            sys.stderr,
        )
    return 0


def _read_givens(words: list[str]) -> dict[str, str]:
    """Without quotes the shell splits `T=25 kN*m` or `T = 25` into words, so they are joined again."""
    stray, *pieces = re.split(r"(?:^|\s)(\w+)\s*=", " ".join(words))
    if stray.strip():
        raise CommandError(f'Cannot read “{stray.strip()}”. Write each given as NAME=VALUE: "T=25 kN*m".')
    givens: dict[str, str] = {}
    for name, value in zip(pieces[::2], pieces[1::2], strict=True):
        if name in givens:
            raise CommandError(f"{name} is given twice.")
        givens[name] = value.strip()
    return givens


def _variant(problem: Problem, givens: dict[str, str], seed: int | None, units: UnitSystem | None) -> Variant:
    if not problem.plan.inputs:
        if givens:
            raise CommandError(f"{problem.id} is a {problem.type} question, which takes no values.")
        return problem.variant(seed or 0, units or "si")
    if seed is not None:
        if givens:
            raise CommandError("Give either values or --seed, not both.")
        return problem.variant(seed, units or "si")
    if givens.keys() < set(problem.plan.given_names):
        raise CommandError(_missing_givens(problem, givens, units or "si"))
    return problem.with_givens(givens, units)


def _missing_givens(problem: Problem, givens: Mapping[str, str], units: UnitSystem) -> str:
    sample = problem.variant(0, units).display
    missing = [
        f'  {name} is {KINDS[sample.kind(name)].label}, such as "{name}={sample.text(name)}"'
        for name in problem.plan.given_names
        if name not in givens
    ]
    return "\n".join([f"{problem.id} needs more values. Give these, or use --seed N alone:", *missing])
