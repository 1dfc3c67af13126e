import json
import random
from xml.etree import ElementTree

import pytest

import problems
from problems.working import MAX_LENGTH, MAX_LINE_LENGTH, MAX_LINES
from tests.services import DATA

SCRAPS = [
    *"()=^*/+-|<>,.:;_ 0e'\"°%\\{}$&\0\ud800²√Σ",
    *(
        "1e999",
        "1e-999",
        "^0",
        "/0",
        " = ",
        " mm",
        "pi",
        "sqrt",
        "sin",
        "min(",
        "frac",
        " in ",
        " (1)",
        " say ",
    ),
    *("°C", "9" * 30, "<script>", "T", "J", "x", "", "", "", "", ""),
]


def as_read(variant, text):
    [line] = variant.read_working(text)
    return ElementTree.fromstring(f"<p>{line.html}</p>")


def test_a_line_is_typeset_as_it_is_read(twisted):
    top, bottom = as_read(twisted, "theta = TL/GJ").find(".//mfrac")
    assert ("".join(top.itertext()), "".join(bottom.itertext())) == ("TL", "GJ")
    assert "".join(as_read(twisted, "so J = 1.752e6 mm^4").itertext()) == "so J=1.752×106mm⁴"


def test_reading_does_not_depend_on_the_numbers(twisted):
    text = "J = pi*D^4/32 = 1752000 mm^4\ntheta = T*L/G*J = 0.1076\ntau = T*foo\nx = 40.8 MPa"
    assert twisted.read_working(text) == twisted.problem.variant(1).read_working(text)


@pytest.mark.parametrize(
    "text", ["<b>T</b> = <img src=x>", "T = 5 <script>alert(1)</script>", "a & b < c", "T = \0"]
)
def test_text_stays_text(twisted, text):
    assert {each.tag for each in as_read(twisted, text).iter()} <= {
        "p",
        "wbr",
        "math",
        "mrow",
        "mi",
        "mn",
        "mo",
        "mspace",
        "mtext",
    }


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("tau = T*(r/J", "brackets do not match"),
        ("tau = T*r/", "unfinished"),
        ("tau = T*zeta", "“zeta” has no value"),
        ("tau = 3 4", "Put a sign"),
        ("tau = " + "(" * 30 + "1" + ")" * 30, "nested"),
        ("tau = " + "1+" * MAX_LINE_LENGTH + "1", "longer than 300"),
    ],
)
def test_a_line_that_cannot_be_read_says_why(twisted, text, cause):
    [line] = twisted.check_working(text)
    assert line.verdict == "invalid"
    assert cause in line.message == twisted.read_working(text)[0].problem


def test_lines_past_the_limits_are_kept_but_not_read(twisted):
    lines = twisted.check_working("D = 65 mm\n" * (MAX_LINES + 2))
    assert [line.verdict for line in lines] == ["correct"] * MAX_LINES + ["invalid"] * 2
    assert "first 60 lines" in lines[-1].message
    long = twisted.check_working(("word " * 50 + "\n") * (MAX_LENGTH // 200))
    assert (long[0].verdict, long[-1].verdict, long[-1].text) == ("noted", "invalid", ("word " * 50).strip())


def test_effort_is_limited_without_calling_anything_wrong():
    variant = problems.builtin_bank()["fixed-ends-three-segments"].variant(1)
    line = "=".join(
        ["T_a*L_a/G_a*J_a+T_b*L_b/G_b*J_b/17*R_b"] + [f"T_c*L_c/G_c*J_c*1{n}/D_a*D_b" for n in range(9)]
    )
    lines = variant.check_working(f"{line}\n" * 30)
    assert {each.verdict for each in lines} == {"noted"}
    assert "too hard to follow" in lines[-1].message


def test_the_symbols_are_listed_without_any_key(powered):
    listed = {each.name: (each.meaning, each.given) for each in powered.symbols}
    assert listed["P"] == ("175 kW", True)
    assert listed["R"] == ("half of D", False)
    assert {"T_max", "D", "T_mean", "omega", "J"} < listed.keys()
    assert not any(
        character.isdigit() for meaning, given in listed.values() if not given for character in meaning
    )


def damaged(line, chance):
    for _ in range(chance.choice([0, 0, 1, 1, 2, 5])):
        place = chance.randrange(len(line) + 1)
        line = line[:place] + chance.choice(SCRAPS) + line[place + chance.choice([0, 0, 1, 3]) :]
    return line


@pytest.mark.parametrize("count", [150, pytest.param(3000, marks=pytest.mark.slow)])
def test_any_text_gets_one_well_formed_result_for_each_line(count):
    chance = random.Random(count)
    cases = json.loads((DATA / "working" / "unseen-plain.json").read_text(encoding="utf-8"))["cases"]
    for case in chance.choices(cases, k=count):
        variant = problems.builtin_bank()[case["problem"]].restore(case["state"])
        typed = [damaged(text, chance) for text, _ in case["lines"] + chance.choice(cases)["lines"][:2]]
        lines = variant.check_working(
            "\n".join(typed), decimal_mark=chance.choice(["auto", "point", "comma"])
        )
        assert [line.text for line in lines] == [each.strip() for each in typed if each.strip()]
        for line in lines:
            ElementTree.fromstring(f"<p>{line.html}</p>")
            assert line.message.encode()
