"""The message for a derived slip, with the problem's symbols and parts of its formulas as plain text."""

import re
from collections.abc import Sequence

from problems.expressions import Node, readable
from problems.expressions.greek import GREEK
from problems.expressions.printing import PRODUCT, precedence
from problems.numeric.missteps.misstep import Misstep
from problems.plan import Plan
from problems.quantities.characters import superscript

OPENING = "This is what you get "
_LONGEST_QUOTE = 36
_MOST_WORDINGS, _MOST_SUBJECTS = 2, 4
_SIGNS = {r"\bpi\b": "π", r"\bsqrt\b": "√", r"\bcbrt\b": "∛", r"\*": "·", "-": "−"}


def message_of(missteps: Sequence[Misstep]) -> str:
    """For slips of one kind that give the same value."""
    subjects: dict[str, dict[str, None]] = {}
    for each in missteps:
        # The same slip, made in one step only, adds nothing.
        if not any(each.words.startswith(f"{words} when finding") for words in subjects):
            subjects.setdefault(each.words, {})[each.subject] = None
    clauses = [
        words.replace(
            "{}", listed(list(names), "or") if len(names) <= _MOST_SUBJECTS else "one of the values"
        )
        for words, names in list(subjects.items())[:_MOST_WORDINGS]
    ]
    if any(". " in clause for clause in clauses):
        clauses = clauses[:1]
    return f"{OPENING}{', or '.join(clauses)}."


def symbol(plan: Plan, name: str) -> str:
    shown = plan.symbol_of(name)
    return "_".join(GREEK.get(word, word) for word in shown.split("_"))


def symbols(plan: Plan, names: Sequence[str]) -> str:
    return listed([symbol(plan, name) for name in names], "and")


def quote(plan: Plan, node: Node, otherwise: str = "one part") -> str:
    text = readable(node, lambda name: symbol(plan, name))
    text = re.sub(r"\^(\d+)(?![.\d])", lambda power: superscript(int(power[1])), text)
    for pattern, sign in _SIGNS.items():
        text = re.sub(pattern, sign, text)
    if len(text) > _LONGEST_QUOTE:
        return otherwise
    return text if precedence(node) >= PRODUCT else f"({text})"


def listed(words: Sequence[str], conjunction: str) -> str:
    *rest, last = words
    return f"{', '.join(rest)} {conjunction} {last}" if rest else last
