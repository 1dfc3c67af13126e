import json
import re

import pytest

import problems

SHAFT = "shaft-diameter-from-torque"
SOURCE = """\
id: my-shaft
title: My shaft
statement: A solid shaft carries {T} at a shear stress of {tau}. Find its diameter.
givens:
  T: {kind: torque, si: 1 to 40 kN*m by 0.5, us: 1 to 30 kip*ft by 0.5}
  tau: {kind: stress, si: 40 to 80 MPa by 5, us: 6 to 12 ksi by 0.5}
steps:
  - {find: D, law: solid-shaft-stress}
ask: {D: Diameter}
examples:
  - {givens: {T: 25 kN*m, tau: 60 MPa}, answers: {D: 128.5 mm}}
"""


@pytest.fixture
def edited(tmp_path):
    def write(old, new):
        file = tmp_path / "problem.yaml"
        file.write_text(SOURCE.replace(old, new))
        return file

    return write


def test_a_sound_problem_gets_one_line_with_both_systems(mechgrade):
    status, output, _ = mechgrade("audit", SHAFT)
    shares = r" +[\d.]+% rejected, +[\d.]+% copy"
    assert status == 0
    assert re.fullmatch(rf"ok +{SHAFT} +SI:{shares} +US:{shares}\n\n1 of 1 passed.\n", output)


def test_the_whole_bank_is_the_default(mechgrade):
    reports = json.loads(mechgrade("audit", "--variants", "2", "--json")[1])
    assert [report["problem_id"] for report in reports] == list(problems.builtin_bank())


def test_a_finding_names_the_problem_the_step_and_the_values(mechgrade, edited):
    file = edited("128.5 mm", "140 mm")
    status, output, _ = mechgrade("audit", file)
    assert status == 1
    assert re.search(rf"{re.escape(str(file))}: examples, step 1: .*140 mm.*T = 25 kN\*m", output)


def test_an_invalid_file_is_reported_by_line_and_stops_nothing_else(mechgrade, edited):
    status, output, _ = mechgrade("audit", edited("solid-shaft-stress", "solid-shaft-stres"), SHAFT)
    assert status == 1
    assert re.search("line 8: .*Did you mean solid-shaft-stress", output)
    assert "1 of 2 passed." in output


def test_json_has_one_shape_for_valid_and_invalid_files(mechgrade, edited):
    status, output, _ = mechgrade("audit", SHAFT, edited("{D: Diameter}", "{D"), "--json", "--variants", 500)
    valid, invalid = json.loads(output)
    assert status == 1
    assert valid.keys() == invalid.keys()
    assert (valid["passed"], invalid["passed"]) == (True, False)
    assert [(each["units"], each["variants"]) for each in valid["systems"]] == [("si", 500), ("us", 500)]
    assert invalid["faults"][0]["line"]


def test_an_unknown_id_is_refused_before_any_work(mechgrade):
    status, output, errors = mechgrade("audit", SHAFT, "shaft-diameter-from-powr")
    assert (status, output) == (2, "")
    assert "Did you mean shaft-diameter-from-power" in errors
