"""The problems of a term, and what its steps choose among."""

from datetime import datetime
from fractions import Fraction

from hypothesis import strategies as st

from tests.term.model import ALSO_WRONG, BLANK, RIGHT, STEPS_RIGHT, UNREADABLE, WRONG, ZONE

START = datetime(2031, 1, 13, 21, 30, 0, 500, tzinfo=ZONE)
TWO_PARTS, THEORY = "shaft-diameter-from-power", "concept-stress-in-a-tube"
POOL = {
    "hollow-shaft-stress": ("tau",),
    "hollow-shaft-torque-capacity": ("T",),
    "shaft-strain-energy": ("U",),
}
PARTS = {TWO_PARTS: ("T_max", "D"), THEORY: ("choice",), **POOL}
MIXED_PARTS = ("x", "sort")
MIXED_SOURCE = """\
id: mixed
title: A number and a choice
statement: A rod is {a} long, and {b} is added.
givens:
  a: {kind: length, range: 100 to 900 mm by 1}
  b: {kind: length, range: 20 to 90 mm by 1}
steps:
  - {find: x, kind: length, equation: x = a + b, why: Add them.}
ask:
  x: {label: Length, weight: 3}
  sort:
    label: What does it do?
    weight: 2
    options: [{text: Grow, right: true}, {text: Shrink}, {text: Twist}]
"""
# Far enough from the key, and from each other, that neither follows through.
FACTORS = {RIGHT: 1, WRONG: 7.3, ALSO_WRONG: 53}
HOMEWORK, PRACTICE, EXAM = range(3)
VARIANTS = ["grading_variant"]

one_of = st.sampled_from
STUDENT, INDEX = one_of(range(3)), one_of(range(12))
ASSIGNMENT = one_of([HOMEWORK, EXAM, PRACTICE, HOMEWORK, EXAM])
COURSEWORK = one_of([HOMEWORK, PRACTICE, HOMEWORK])
KIND = one_of([RIGHT, WRONG, RIGHT, ALSO_WRONG, UNREADABLE, RIGHT, WRONG, None])
KINDS = st.tuples(KIND, KIND)
WORKING = one_of(list(STEPS_RIGHT))
KINDS_BESIDE_WORKING = st.tuples(*[one_of([BLANK, WRONG, BLANK, RIGHT, ALSO_WRONG, UNREADABLE])] * 2)
SENDER = one_of(["student", "student", "instructor", "assistant"])
MINUTES_AGO = one_of([0, 1, 20, 200, 2000])
SHARE = one_of([Fraction(1, 4), Fraction(0), Fraction(1, 10), Fraction(3, 5), Fraction(1, 250)])


def plain(fields):
    """As JSON has them."""
    convert = {Fraction: float, datetime: datetime.isoformat}
    return {name: convert.get(type(value), lambda same: same)(value) for name, value in fields.items()}


def typed_time(near, *, last_minute):
    return near.replace(minute=59 if last_minute else 0, second=0, microsecond=0)
