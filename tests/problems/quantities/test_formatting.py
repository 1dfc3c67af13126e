import math

import pytest

from problems.quantities import describe, format_number, format_quantity, read_quantity


@pytest.mark.parametrize(
    ("number", "options", "text"),
    [
        (-0.0, {}, "0"),
        (1250, {}, "1250"),
        (1.25, {"decimal_mark": "comma"}, "1,25"),
        (-0.00123456, {}, "−0.001235"),
        (0.000123456, {}, "123.5×10⁻⁶"),
        (2.675, {"figures": 3}, "2.68"),
        (128.5, {"figures": 3}, "129"),
        (123456, {}, "123500"),
        (999_999, {}, "1×10⁶"),
        (0.1 + 0.2, {"figures": 10}, "0.3"),
    ],
)
def test_number(number, options, text):
    assert format_number(number, **options) == text


@pytest.mark.parametrize(
    ("value", "kind", "options", "text"),
    [
        (0.1285, "length", {}, "128.5 mm"),
        (1, "length", {}, "1 m"),
        (0.1285, "length", {"system": "us"}, "5.059 in"),
        (16.34e-6, "second_moment", {}, "16.34×10⁶ mm⁴"),
        (math.radians(3.716), "angle", {}, "3.716°"),
        (-1472.6, "torque", {"figures": 10}, "−1.4726 kN·m"),
        (1472.6, "torque", {"unit": "lbf*ft"}, "1086 lbf·ft"),
        (80e9, "stress", {}, "80 GPa"),
        (4 * math.pi, "speed", {}, "120 rpm"),
        (0.217, "percent", {}, "21.7 %"),
        (12345, "count", {}, "12345"),
    ],
)
def test_quantity(value, kind, options, text):
    assert format_quantity(value, kind, **options) == text


@pytest.mark.parametrize(
    ("typed", "kind", "text"),
    [
        ("1.4726 KNm", "torque", "1.4726 kN·m (kilonewton metres)"),
        ("60 mPa", "stress", "60 mPa (millipascals)"),
        ("60 mpa", "stress", "60 MPa (megapascals)"),
        ("60 N mm-2", "stress", "60 N/mm² (newtons per millimetre squared)"),
        ("257/2 mm", "length", "128.5 mm (millimetres)"),
        ("5'3\"", "length", "63 in (inches)"),
        ("120 1/min", "speed", "120 rpm (revolutions per minute)"),
        ("21.7", "percent", "21.7 % (per cent)"),
        ("7 plates", "count", "7"),
        ("0", "length", "0"),
    ],
)
def test_description(typed, kind, text):
    assert describe(read_quantity(typed, kind), kind) == text


def test_number_that_is_not_finite_is_refused():
    with pytest.raises(ValueError, match="finite"):
        format_number(math.nan)
