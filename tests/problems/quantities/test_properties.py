import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.checking import check
from problems.quantities import DECIMAL_MARKS, KINDS, QuantityError, describe, format_quantity, read_quantity

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=400)
kinds = st.sampled_from(sorted(KINDS))
marks = st.sampled_from(DECIMAL_MARKS)
sizes = st.floats(1e-15, 1e15)
PIECES = [
    *"0123456789.,+-*/^()'\"°%:= eExπ√½²⁻·\\$",
    *["10", "000", "1/", "mm", "m", "N", "k", "lb", "ft", "in", "s", "min", "rad", "Pa", "per ", "sq "],
]
fragments = st.lists(st.sampled_from(PIECES), max_size=10).map("".join)


@seeded
@given(sizes, st.sampled_from([1, -1]), kinds, st.sampled_from(["si", "us"]), marks, st.integers(3, 12))
def test_formatted_quantity_reads_back(size, sign, kind, system, mark, figures):
    text = format_quantity(sign * size, kind, system=system, figures=figures, decimal_mark=mark)
    value = read_quantity(text, kind, decimal_mark=mark).value
    assert value == pytest.approx(sign * size, rel=5.1 * 10.0**-figures, abs=0)


@seeded
@given(st.one_of(st.text(), fragments, fragments.map("5{}".format)), kinds, marks)
def test_any_text_gets_a_verdict_and_a_message(text, kind, mark):
    result = check(text, 5, kind, decimal_mark=mark)
    assert result.message
    if result.verdict != "invalid":
        assert math.isfinite(result.value)
        assert describe(read_quantity(text, kind, decimal_mark=mark), kind)


@pytest.mark.parametrize("text", ["1.5 s\ud800", "2e3\0", "5 m\0m", "\udfff"])
def test_a_message_can_be_stored_whatever_it_quotes(text):
    result = check(text, 5, "length")
    assert result.verdict == "invalid"
    assert b"\0" not in result.message.encode()


def value_or_none(text, kind):
    try:
        return read_quantity(text, kind).value
    except QuantityError:
        return None


@seeded
@given(st.sampled_from(["5", "-2.5", "1e3", "0"]), fragments, kinds)
def test_label_changes_no_reading(number, rest, kind):
    # A label also takes the text off the fast path, so this compares the two paths.
    assert value_or_none(f"y = {number}{rest}", kind) == value_or_none(number + rest, kind)


@seeded
@given(sizes, st.sampled_from(["mm", "m", "in", "ft"]), st.sampled_from([0.99, 1.01]))
def test_limits_are_inclusive_and_no_wider(key, unit, share):
    def verdict(value):
        return check(format_quantity(value, "length", unit=unit, figures=17), key, "length").verdict

    assert verdict(key * share) == "correct"
    assert verdict(key * share**1.000001) == "incorrect"
