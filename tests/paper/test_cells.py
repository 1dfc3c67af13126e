import pytest

from mechgrade.paper.cells import answer_in
from mechgrade.paper.faults import Fault

DATES = (
    "2026-03-04; 2026-03-04 00:00:00; 3/4/2026; 03/04/26; 4.3.2026; 04-Mar; 4-Mar-26; Mar-04; 04. Mär;"
    " 04-févr; March 4, 2026; 03/04; 3月4日; 01:28:00; 01:28; 1:28 AM; 1 day, 4:01:00"
)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((text, "date") for text in DATES.split("; ")),
        ("75%", "percentage"),
        ("0,75%", "percentage"),
        ("#NAME?", "spreadsheet_error"),
        ("#DIV/0!", "spreadsheet_error"),
        ("#####", "spreadsheet_error"),
        ("1" * 2000, "unreadable"),
    ],
)
def test_what_a_spreadsheet_converted_is_never_marked(text, cause):
    with pytest.raises(Fault) as raised:
        answer_in(text, "ratio")
    assert raised.value.cause == cause


@pytest.mark.parametrize(
    ("text", "kind", "unit", "answer"),
    [
        ("3/4", "length", "in", "3/4 in"),
        ("35 (C)", "stress", "MPa", "35 MPa (C)"),
        ("12 decrease", "length", "mm", "12 mm decrease"),
        ("35 ksi tension", "stress", "MPa", "35 ksi tension"),
        ("35 C", "temperature", "°F", "35 C"),
        ("-4", "temperature", "°F", "-4 °F"),
        ("450 compression", "strain", "µε", "450 µε compression"),
        ("1 1/2", "length", "in", "1 1/2 in"),
        ("1-1/2", "length", "in", "1-1/2 in"),
        ("−1,5e3", "force", "N", "−1,5e3 N"),
        ("1,250", "force", "N", "1,250 N"),
        ("12 cm", "length", "mm", "12 cm"),
        ('5"', "length", "mm", '5"'),
        ("12", "length", "", "12"),
        ("21.7%", "percent", "", "21.7%"),
        ("75 %", "ratio", "", "75 %"),
        ("75%", "ratio", "%", "75%"),
        ("1.28:1", "ratio", "", "1.28:1"),
        ("3:2", "ratio", "", "3:2"),
        ("5 meganewtons", "force", "", "5 meganewtons"),
        ("5 decimetres", "length", "", "5 decimetres"),
        ("—", "length", "mm", ""),
    ],
)
def test_answers_pass_as_written(text, kind, unit, answer):
    assert answer_in(text, kind, unit) == answer
