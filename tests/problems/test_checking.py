import math

import pytest

from problems.checking import GENERAL_MISTAKES, Tolerance, check, judge
from problems.quantities import read_quantity


@pytest.mark.parametrize(
    ("typed", "key", "kind", "options", "verdict"),
    [
        ("\u200e−44.1\u00a0MPa", "-44.1 MPa", "stress", {}, "correct"),
        ("2 e3 N", 2000, "force", {}, "correct"),
        ("1,250 N m", 1250, "torque", {}, "invalid"),
        ("1,250 N m", 1.25, "torque", {}, "invalid"),
        ("1,250 N m", 1250, "torque", {"decimal_mark": "point"}, "correct"),
        ("1,250 N m", 1250, "torque", {"decimal_mark": "comma"}, "incorrect"),
        ("0 m^4", 9.82e-10, "second_moment", {}, "incorrect"),
        ("0", 9.82e-10, "second_moment", {}, "incorrect"),
        ("0", 0, "torque", {}, "correct"),
        ("1e-30 N m", 0, "torque", {}, "incorrect"),
        ("0", 3e-13, "torque", {"absolute": 1e-6}, "correct"),
        ("-11.72", -11.7, "ratio", {"absolute": 0.02}, "correct"),
        ("-11.68", -11.7, "ratio", {"absolute": "0.02"}, "correct"),
        ("-11.7201", -11.7, "ratio", {"absolute": 0.02}, "incorrect"),
        ("-11.72 mm", "-11.7 mm", "length", {"tolerance": "0.02 mm"}, "correct"),
        ("-11.73 mm", "-11.7 mm", "length", {"tolerance": "0.02 mm"}, "incorrect"),
        ("-11.73 mm", "-11.7 mm", "length", {"tolerance": 0.01, "absolute": "0.02 mm"}, "correct"),
        ("102 mm", "100 mm", "length", {"tolerance": "2 %"}, "correct"),
        ("102.1 mm", "100 mm", "length", {"tolerance": "2 %"}, "incorrect"),
        ("21 %", "20 %", "percent", {"tolerance": "2 %"}, "incorrect"),
        ("21 %", "20 %", "percent", {"absolute": "2 %"}, "correct"),
        ("19.05 mm", "0.75 in", "length", {"tolerance": 0}, "correct"),
        ("201", 200, "count", {"tolerance": 0.05}, "incorrect"),
    ],
)
def test_verdict(typed, key, kind, options, verdict):
    assert check(typed, key, kind, **options).verdict == verdict


@pytest.mark.parametrize(
    ("typed", "key", "kind", "mistakes"),
    [
        ("-128.5 mm", "128.5 mm", "length", ("wrong-sign",)),
        ("1285 mm", "128.5 mm", "length", ("power-of-ten",)),
        ("128.5 in", "128.5 mm", "length", ("wrong-unit",)),
        ("128.5 m", "128.5 mm", "length", ("wrong-unit", "power-of-ten")),
        ("0.06486°", "3.716°", "angle", ("wrong-unit",)),
        ("12.566 Hz", "120 rpm", "speed", ("wrong-unit",)),
        ("103 mm", "100 mm", "length", ("near-miss",)),
        ("103.1 mm", "100 mm", "length", ()),
        ("-50 mm", "100 mm", "length", ()),
        ("0", "100 mm", "length", ()),
        ("1 mm", "0", "length", ()),
        ("1e300 m", "1e-300 m", "length", ()),
        ("101", "100", "count", ()),
    ],
)
def test_diagnosis(typed, key, kind, mistakes):
    mark = check(typed, key, kind)
    assert (mark.verdict, mark.mistakes) == ("incorrect", mistakes)
    assert not any(character.isdigit() for character in mark.message)
    if mistakes:
        assert mark.message == GENERAL_MISTAKES[mistakes[0]][1]


@pytest.mark.parametrize(
    ("key", "kind", "options", "cause"),
    [
        ("5", "length", {}, "key “5” cannot be read"),
        ("5 N", "length", {}, "unit for a force"),
        (math.nan, "length", {}, "finite"),
        (None, "length", {}, "finite"),
        (6.5, "count", {}, "whole number"),
        (5, "lenght", {}, "Did you mean “length”"),
        (5, "length", {"tolerance": 1}, "0.01 is 1 %"),
        (5, "length", {"tolerance": -0.01}, "relative tolerance"),
        (5, "length", {"tolerance": "-1 mm"}, "not negative"),
        (5, "length", {"tolerance": "1 N"}, "tolerance “1 N” cannot be read"),
        (5, "ratio", {"tolerance": "0.02"}, "relative or absolute"),
        (5, "length", {"absolute": math.inf}, "finite"),
        (5, "length", {"decimal_mark": "dot"}, "decimal mark"),
    ],
)
def test_faulty_setting_raises_whatever_was_typed(key, kind, options, cause):
    with pytest.raises(ValueError, match=cause):
        check("", key, kind, **options)


def test_key_that_is_not_finite_marks_nobody():
    with pytest.raises(ValueError, match="finite"):
        judge(read_quantity("5 mm", "length"), math.inf, "length", Tolerance())
