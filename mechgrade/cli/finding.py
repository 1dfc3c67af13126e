"""The problem that an argument names."""

import os
from difflib import get_close_matches

import problems
from mechgrade.cli.terminal import CommandError


def check_exists(name: str) -> None:
    if name in problems.builtin_sources() or os.path.isfile(name):  # noqa: PTH113 (Path raises on a long name)
        return
    if os.sep in name or name.lower().endswith((".yaml", ".yml")):
        raise CommandError(f"There is no file {name}.")
    ids = list(problems.builtin_sources())
    close = [each for each in ids if name.lower() in each][:5] or get_close_matches(name.lower(), ids)
    advice = f"Did you mean {' or '.join(close)}?" if close else "“mechgrade solve --list” shows them all."
    raise CommandError(f"There is no problem “{name}”. {advice}")


def load_problem(name: str) -> problems.Problem:
    """A built-in problem by its id, or else an author's file. Raises InvalidProblem for a faulty one."""
    bank = problems.builtin_bank()
    return bank[name] if name in bank else problems.load(name)
