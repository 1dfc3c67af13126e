from pathlib import Path

import pytest

import problems
from tests.processes import run
from tests.quizfiles.files import READERS

SHAFT, FORMULA = "shaft-diameter-from-torque", "formula-springs-in-series"


@pytest.fixture
def export(mechgrade, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words: mechgrade("export-quiz", "--format", "moodle", "--output", "quiz.xml", *words)


def test_what_is_left_out_is_named_and_the_rest_is_written(export):
    status, _, errors = export(SHAFT, FORMULA, SHAFT, "--variants", 2, "--units", "US", "--title", "Week 3")
    assert status == 0
    assert f"({FORMULA}) is left out" in errors
    assert errors.endswith("Wrote 2 variants of 1 problem to quiz.xml.\n")
    questions = READERS["moodle"](Path("quiz.xml").read_bytes())
    assert [(each.category[0], each.boxes[0].unit) for each in questions] == [("Week 3 (US units)", "in")] * 2


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ([FORMULA], "There is nothing to export."),
        ([SHAFT, "shaft-diameter-from-torc"], "Did you mean"),
        ([SHAFT, "--variants", "1001"], "from 1 to 1000"),
        ([SHAFT, "--format", "gift"], "invalid choice"),
        ([SHAFT, "--output", "."], "is not a file"),
        ([SHAFT, "--output", "missing/quiz.xml"], "there is no folder missing"),
        ([SHAFT, "--output", "x" * 300], "Cannot write"),
        ([SHAFT, "--output", "mine.yaml"], "the name of a problem file"),
        ([SHAFT, "--title", "x" * 201], "at most 200 characters"),
        (list(range(201)), "at most 200 problems"),
    ],
)
def test_a_refusal_leaves_the_earlier_file_and_no_other(export, tmp_path, arguments, advice):
    Path("quiz.xml").write_text("earlier")
    status, _, errors = export("--variants", 1, *arguments)
    assert (status, advice in errors) == (2, True)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("quiz.xml", "earlier")]


@pytest.mark.slow
def test_an_authors_file_is_exported_with_no_data_directory(tmp_path):
    (tmp_path / "mine.yaml").write_text(problems.builtin_sources()[SHAFT], encoding="utf-8")
    options = ["--format", "canvas", "--variants", "3", "--output", tmp_path / "quiz.zip"]
    result = run("export-quiz", tmp_path / "mine.yaml", *options, MECHGRADE_DATA=tmp_path / "data")
    assert result.returncode == 0, result.stderr
    (group,) = READERS["canvas"]((tmp_path / "quiz.zip").read_bytes())
    assert len(group.items) == 3
    assert not (tmp_path / "data").exists()
