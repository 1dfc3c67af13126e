import pytest

from problems import InvalidProblem
from problems.files.compiling import compile_here

SHAFT = """\
id: shaft
title: A shaft
statement: A shaft transmits {P} at {N}, with a peak factor of {peak} and a stress of {tau}.
givens:
  P:    {kind: power,  si: 20 to 400 kW by 5,  us: 25 to 500 hp by 5}
  N:    {kind: speed,  range: 80 to 900 rpm by 10}
  tau:  {kind: stress, si: 40 to 80 MPa by 5,  us: 6 to 12 ksi by 0.5}
  peak: {kind: ratio,  range: 1.1 to 1.6 by 0.05}
steps:
  - {find: T_mean, law: power, with: {T: T_mean}}
  - {find: T_max,  law: peak-torque}
  - {find: D,      law: solid-shaft-stress, with: {T: T_max}}
require: [25 mm <= D <= 250 mm]
ask: {T_max: Greatest torque, D: Smallest diameter}
examples:
  - {givens: {P: 112.5 kW, N: 250 rpm, tau: 70 MPa, peak: 1.2}, answers: {D: 72.12 mm}}
"""


@pytest.fixture
def source():
    return SHAFT


@pytest.fixture
def shaft():
    return compile_here(SHAFT)


@pytest.fixture
def edited():
    """The shaft problem with one piece of its text replaced."""

    def edit(old, new):
        assert old in SHAFT
        return compile_here(SHAFT.replace(old, new))

    return edit


@pytest.fixture
def lengths():
    """A problem with the given steps, over lengths a and b."""

    def build(*steps, ask="{x: Answer}", a="10 to 90 mm by 1", b="100 to 300 mm by 1", more=""):
        listed = "".join(f"  - {step}\n" for step in steps)
        return compile_here(
            "id: lengths\ntitle: Lengths\nstatement: Take {a} and {b}.\n"
            f"givens:\n  a: {{kind: length, range: {a}}}\n  b: {{kind: length, range: {b}}}\n"
            f"steps:\n{listed}ask: {ask}\n{more}"
        )

    return build


@pytest.fixture
def fault_of():
    def first_fault(build, *args, **kwargs):
        with pytest.raises(InvalidProblem) as raised:
            build(*args, **kwargs)
        return raised.value.faults[0]

    return first_fault
