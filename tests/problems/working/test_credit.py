import pytest

from problems.working import before_guessing, steps_got


def share(variant, text, part="D"):
    return variant.method_share(part, variant.check_working(text))


def test_a_part_needs_only_the_steps_that_lead_to_it(twisted):
    assert (twisted.steps_towards("tau"), twisted.steps_towards("theta")) == ((0,), (1, 2))
    assert share(twisted, "J = 1.752e6 mm^4", "tau") == 0
    assert share(twisted, "J = 1.752e6 mm^4", "theta") == 0.5


@pytest.mark.parametrize(
    ("text", "thirds"),
    [
        ("T_mean = 8795 Nm", 1),
        ("T_mean = 8795 Nm\nT_mean = 8795 Nm\nT = 8.795 kNm", 1),
        ("P = T_mean*omega", 0.5),
        ("T_mean = P/omega = 175000/190 = 921 Nm", 0.5),
        ("T_max = 1.2*175000/19.9 = 10550 Nm", 2),
        ("T_mean = 175000/190 = 921.1 Nm\nT_max = 1105 Nm\nD = 44.02 mm", 2),
        ("torque = 8795 Nm", 1),
        ("x = 175000/19.9 = 8795 Nm", 1),
    ],
)
def test_a_step_earns_once_and_its_equation_alone_earns_half(powered, text, thirds):
    assert share(powered, text) == pytest.approx(thirds / 3)


@pytest.mark.parametrize(
    "text",
    [
        "P = 175 kW\nN = 190 rpm\ntau = 66 MPa\npeak = 1.2",
        "T_max = T_max\nD = D\n2*D = D + D\nD/D = 1\nD - D = 0\n0*D = 0",
        "R = D/2\nJ = pi*D^4/32\nD = 2*R",
        "x = 3*D\nD = x/3",
        "y = D\nD = y",
        "D_a = D\nD = D_a\nT_a = T_b",
        "D + 1000 m = 1000 m",
        "D = 50 mm\nD = 50 mm\nD = 0.05 m\nD = 100/2",
        "tau = 32*T_max/(pi*D^3)\nD = 117.7 mm",
        "T_mean = 1\nT_max = 1",
        "D > 1 mm\nD < 1 m",
    ],
)
def test_what_shows_no_method_earns_nothing(powered, text):
    assert share(powered, text) == 0


@pytest.mark.parametrize(
    "guess", ["D = {} mm", "x{0} = {0} mm", "D_{0} = {0} mm", "D >= {} mm", "try D = {} mm", "D = {}*1"]
)
def test_a_page_of_guesses_finds_nothing_out(powered, guess):
    lines = powered.check_working("\n".join(guess.format(size) for size in range(61, 120, 2)))
    told = before_guessing(lines)
    assert len(told) <= 6
    assert "correct" not in {line.verdict for line in told}
    assert steps_got(lines) == set()


def test_guesses_on_one_line_do_not_say_which_was_right(powered):
    [line] = powered.check_working("; ".join(f"D = {size} mm" for size in range(71, 111, 2)))
    assert (line.verdict, line.steps_got) == ("incorrect", set())


def test_many_guesses_to_a_line_are_counted_one_by_one(powered):
    text = "; ".join(f"D_{size} = {size} mm" for size in range(71, 111, 2))
    assert before_guessing(powered.check_working(text)) == ()


def test_a_step_with_a_slip_in_it_still_needs_its_hint(powered):
    slip = "T_mean = P/omega = 175000/190 = 921.1 Nm\nT_max = 1105 Nm"
    assert steps_got(powered.check_working(slip)) == {1}
    assert steps_got(powered.check_working(f"{slip}\nT_mean = 8795 Nm")) == {0, 1}


def test_an_inequality_is_no_search_by_halves(powered):
    below, above = (powered.check_working(f"D > {size} mm")[0] for size in (50, 150))
    assert (below.verdict, below.message) == (above.verdict, above.message)


def test_verdicts_stop_at_the_second_incorrect_line(twisted):
    lines = twisted.check_working("tau = 30 MPa\nJ = 1.752e6 mm^4\ntheta = 1 rad\ntheta = 0.1076 rad")
    assert before_guessing(lines) == lines[:3]


def test_an_incorrect_line_says_which_step_it_is_about(powered):
    lines = powered.check_working("omega = 190 rad/s\nT_max = 3*T_mean\nD = 5 mm")
    assert [line.step for line in lines] == [0, 1, 2]
