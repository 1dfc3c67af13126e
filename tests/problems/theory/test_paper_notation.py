"""A right formula, however carelessly it is typed, is correct or is refused with a rewrite that is."""

import json
import random
import re

import pytest

import problems
from problems.expressions import Call, Name, parse, readable
from problems.expressions.greek import GREEK
from problems.quantities.characters import superscript
from tests.services import DATA

CASES = json.loads((DATA / "pasted-answers.json").read_text("utf-8"))["formulas"]
QUESTIONS = sorted(name for name in problems.builtin_bank() if name.startswith("formula-"))


def variant_of(question):
    return problems.builtin_bank()[question].variant(0)


def rewrites_in(message):
    offer = re.search(r"Write (.+), (?:whichever|if that is what) you mean\.$", message)
    return offer[1].split(" or ") if offer else []


def assert_is_not_lost(variant, part, typed):
    mark = variant.mark({part: typed})[part]
    if mark.verdict != "correct":
        verdicts = [variant.mark({part: rewrite})[part].verdict for rewrite in rewrites_in(mark.message)]
        assert mark.verdict == "invalid", typed
        assert "correct" in verdicts, (typed, mark.message)
        assert "invalid" not in verdicts, (typed, mark.message)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["typed"])
def test_a_pasted_formula_is_not_lost(case):
    assert_is_not_lost(variant_of(case["problem"]), case["part"], case["typed"])


class Pen:
    """One student's habits. Brackets are left off wherever a fraction's or a root's bar stood for them."""

    def __init__(self, rng):
        self.rng = rng
        self.times = rng.choice(["", "", " ", "·", " x ", "x", " × ", "."])
        self.slash = rng.choice(["/", "/", " / ", "\\"])
        self.is_unicode = rng.random() < 0.6 or self.slash == "\\"

    def factors(self, node):
        """Those above the line, and those below it."""
        if not (isinstance(node, Call) and node.op in ("*", "/")):
            return [node], []
        (top, bottom), (other_top, other_bottom) = map(self.factors, node.args)
        if node.op == "/":
            other_top, other_bottom = other_bottom, other_top
        return top + other_top, bottom + other_bottom

    def write(self, node):
        if isinstance(node, Call) and node.op in ("+", "-"):
            return self.rng.choice([node.op, f" {node.op} "]).join(map(self.write, node.args))
        top, bottom = self.factors(node)
        if not bottom:
            return self.product(top)
        # Some factors follow the fraction, as in π/16 τD³.
        kept = self.rng.randint(1, len(top)) if self.times != " " else len(top)
        fraction = self.product(top[:kept]) + self.slash + self.product(bottom)
        return (self.times or " ").join([fraction, *filter(None, [self.product(top[kept:])])])

    def product(self, factors):
        return self.times.join(map(self.factor, factors))

    def factor(self, node):
        if isinstance(node, Name):
            return GREEK.get(node.name, node.name.replace("_", "")) if self.is_unicode else node.name
        if not isinstance(node, Call):
            return readable(node)
        if node.op == "pi":
            return "π" if self.is_unicode else "pi"
        if node.op in ("sqrt", "cbrt"):
            sign = "√" if node.op == "sqrt" else self.rng.choice(["∛", "³√"])
            return self.rng.choice(["{}({})", "{}{}"]).format(sign, self.write(node.args[0]))
        if node.op in ("sin", "cos"):
            return self.rng.choice(["{}({})", "{} {}"]).format(node.op, self.write(node.args[0]))
        if node.op == "^" and isinstance(node.args[0], Call) and node.args[0].op in ("sin", "cos"):
            function, power = node.args[0], readable(node.args[1])
            power = superscript(int(power)) if self.is_unicode else f"^{power}"
            form = self.rng.choice(["{0}({1}){2}", "{0}{2}({1})", "{0}{2} {1}"])
            return form.format(function.op, self.write(function.args[0]), power)
        if node.op == "^":
            base, power = self.factor(node.args[0]), readable(node.args[1])
            return base + (superscript(int(power)) if self.is_unicode and power.isdigit() else f"^{power}")
        return f"({self.write(node)})"


def check_careless_keys(question, seeds):
    variant = variant_of(question)
    for part in variant.parts:
        key = parse(variant.answer(part.name).key)
        for typed in sorted({Pen(random.Random(f"{question}{seed}")).write(key) for seed in seeds}):
            assert_is_not_lost(variant, part.name, typed)


@pytest.mark.parametrize("question", QUESTIONS)
def test_a_key_in_careless_notation_is_not_lost(question):
    check_careless_keys(question, range(8))


@pytest.mark.slow
@pytest.mark.parametrize("question", QUESTIONS)
def test_a_key_in_many_careless_notations_is_not_lost(question):
    check_careless_keys(question, range(8, 200))


@pytest.mark.parametrize("typed", [r"TL\GJ", "T×L/G×J", "T L/G J", "Ans:- TL/GJ"])
def test_the_rewrites_do_not_point_to_the_key(typed):
    variant = variant_of("formula-twist-and-stiffness")
    rewrites = rewrites_in(variant.mark({"theta": typed})["theta"].message)
    assert sorted(variant.mark({"theta": each})["theta"].verdict for each in rewrites)[:2] == [
        "correct",
        "incorrect",
    ]


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [(r"T\L/(G\J)", "correct"), ("T/G×L/J", "correct"), (r"TG\LJ", "incorrect"), ("T*L/G*J", "incorrect")],
)
def test_a_second_reading_that_is_wrong_changes_no_verdict(typed, verdict):
    assert variant_of("formula-twist-and-stiffness").mark({"theta": typed})["theta"].verdict == verdict
