import io
import sys

import pytest

import problems
from mechgrade.cli import main
from mechgrade.cli.terminal import say

SHAFT = "shaft-diameter-from-torque"


@pytest.mark.parametrize(
    "givens",
    [
        ["T=25 kN*m", "tau=60 MPa"],
        ["T=25", "kN*m", "tau=60MPa"],
        ["tau", "=", "60", "N/mm^2", "T", "=", "25000", "Nm"],
    ],
)
def test_givens_are_read_with_or_without_quotes(mechgrade, givens):
    status, output, _ = mechgrade("solve", SHAFT, *givens)
    assert status == 0
    assert output.rstrip().endswith("D = 128.5 mm")


@pytest.mark.parametrize(
    ("arguments", "answer"),
    [
        ([SHAFT, "T=1000 lb-ft", "tau=8 ksi"], "D = 1.969 in"),
        ([SHAFT, "T=12 kip*in", "tau=8000 lbf/in^2"], "D = 1.969 in"),
        ([SHAFT, "T=1000 lb-ft", "--units", "SI", "tau=8 ksi"], "D = 50.03 mm"),
        ([SHAFT, "T=25 kN*m", "tau=60 MPa", "--units", "us"], "D = 5.059 in"),
        (["shaft-diameter-from-power", "P=100 hp", "N=300 rpm", "tau=8 ksi", "peak=1"], "D = 2.374 in"),
    ],
)
def test_working_follows_the_units_of_the_givens_unless_told(mechgrade, arguments, answer):
    assert mechgrade("solve", *arguments)[1].rstrip().endswith(answer)


def test_values_that_break_the_problems_conditions_are_solved_with_a_warning(mechgrade):
    assert mechgrade("solve", "shaft-diameter-from-power", "--seed", "1")[2] == ""
    givens = ("P=100 W", "N=100 rad/s", "tau=60 MPa", "peak=1")
    status, output, warning = mechgrade("solve", "shaft-diameter-from-power", *givens)
    assert (status, output.rstrip()[-12:]) == (0, "D = 4.395 mm")
    assert "“25 mm <= D <= 250 mm”" in warning


def test_a_seed_solves_that_variant_of_a_file(mechgrade, tmp_path):
    file = tmp_path / "my problem.yaml"
    file.write_text(problems.builtin_sources()[SHAFT], encoding="utf-8")
    variant = problems.builtin_bank()[SHAFT].variant(7, "us")
    _, output, _ = mechgrade("solve", file, "--seed", "7", "--units", "us")
    assert variant.statement in output
    assert variant.solution in output


def test_every_listed_problem_can_be_solved(mechgrade):
    ids = mechgrade("solve", "--list")[1].split()
    assert ids == list(problems.builtin_bank())
    assert [name for name in ids if mechgrade("solve", name, "--seed", "1")[0] != 0] == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "Name a problem"),
        (["shaft-diametre-from-torque"], f"Did you mean {SHAFT}"),
        (["x" * 5000], "solve --list"),
        (["absent.yaml"], "There is no file absent.yaml"),
        ([SHAFT], "--seed"),
        ([SHAFT, "T=25 kN*m"], 'tau is a stress, such as "tau='),
        ([SHAFT, "T=25 kN*m", "tua=60 MPa"], "Did you mean tau?"),
        ([SHAFT, "T=25", "tau=60 MPa"], "T: The unit is missing"),
        ([SHAFT, "T=25 kN", "tau=60 MPa"], "is a unit for a force"),
        ([SHAFT, "T=25 kN*m", "tau=0 MPa"], "no physical value"),
        ([SHAFT, "25 kN*m"], "NAME=VALUE"),
        ([SHAFT, "T=1 Nm", "T=2 Nm"], "T is given twice"),
        ([SHAFT, "T=1 Nm", "--seed", "1"], "not both"),
    ],
)
def test_refusals_name_the_cause(mechgrade, arguments, message):
    status, output, errors = mechgrade("solve", *arguments)
    assert (status, output) == (2, "")
    assert message in errors


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_a_terminal_without_unicode_gets_plain_symbols(monkeypatch, encoding):
    terminal = io.TextIOWrapper(io.BytesIO(), encoding=encoding)
    monkeypatch.setattr(sys, "stdout", terminal)
    assert main(["solve", SHAFT, "T=25 kN*m", "tau=60 MPa"]) == 0
    say("τ = −1.5×10⁻¹² N·mm⁴ at 3°")
    written = terminal.buffer.getvalue().decode(encoding)
    assert "25*10^6 N*mm" in written
    assert "tau = -1.5*10^-12 N*mm^4 at 3 deg" in written
