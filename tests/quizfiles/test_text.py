"""Whatever an author writes is shown as it was written, and does nothing."""

import io
import re
import zipfile

import pytest

from mechgrade.quizfiles.questions import QuizError
from problems import builtin_bank, from_json
from tests.quizfiles.files import exported, read_back, shown_variant

in_each_format = pytest.mark.parametrize("lms", ["moodle", "canvas"])
HOSTILE = (
    "{1:NUMERICAL:=5:1} {:SA:=x} {#1} <script>alert(1)</script> <field> <svg></svg> ]]> a~b #c }"
    ' "it\'s" @@PLUGINFILE@@/x class="quantity" &lt; \\(x) \\[y] $$z$$ \\'
)
# The same, as prose has to spell it.
PROSE = HOSTILE.replace("\\", "\\\\").replace("$", "\\$")
TITLE = "/top/../<b>A & B</b>/"
PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="


def edited(problem_id="shaft-diameter-from-torque", **changes):
    return from_json(builtin_bank()[problem_id].to_json() | changes)


@pytest.fixture(scope="module")
def hostile():
    plan = edited().to_json()
    return edited(
        title=TITLE,
        statement=f"{PROSE} \x01 end",
        asked=[plan["asked"][0] | {"label": PROSE}],
        steps=[plan["steps"][0] | {"why": PROSE}],
        mistakes={name: each | {"message": HOSTILE} for name, each in plan["mistakes"].items()},
        figure={"type": "image", "data": PIXEL, "alt": HOSTILE},
    )


@in_each_format
def test_text_stays_text(hostile, lms):
    (found,) = read_back(hostile, lms)
    question = found if lms == "moodle" else found.items[0]
    assert question.text.text.count(HOSTILE) == question.solution.text.count(HOSTILE) == 2
    assert [image["alt"] for image in question.text.images] == [HOSTILE]
    assert PIXEL.encode() in question.files[question.text.images[0]["src"]]
    assert "script" not in {tag for tag, _ in question.text.elements + question.solution.elements}


def test_a_message_neither_ends_a_moodle_field_nor_adds_one(hostile):
    (question,) = read_back(hostile, "moodle")
    (box,) = question.boxes
    key = shown_variant(hostile, question).answers["D"] * 1000
    assert box.mark(key / 2) == (0, f"More than one slip gives this value. {HOSTILE} {HOSTILE}")
    assert box.mark(-key)[1] == "Check the sign of your answer."


def test_a_title_is_one_name_in_moodle(hostile):
    (question,) = read_back(hostile, "moodle")
    shown = "/top/../＜b＞A & B＜/b＞/"
    assert (question.category, question.name) == ((f"{shown} (SI)", f"1. {shown}"), f"{shown}, variant 1")


def test_a_title_names_no_file_in_the_zip(hostile):
    content = exported(hostile, "canvas").content
    assert all(
        re.fullmatch(r"(\w+/)?[\w-]+\.(xml|svg)", n) for n in zipfile.ZipFile(io.BytesIO(content)).namelist()
    )
    assert read_back(hostile, "canvas")[0].title == TITLE


@in_each_format
def test_an_option_stays_text(lms):
    choice = next(problem for problem in builtin_bank().values() if problem.type == "choice")
    [part] = choice.to_json()["asked"]
    options = [each | {"text": f"{n} {PROSE}"} for n, each in enumerate(part["options"])]
    (found,) = read_back(edited(choice.id, asked=[part | {"options": options}]), lms)
    choices = found.choices if lms == "moodle" else found.items[0].choices
    assert {page.text.partition(" ")[2] for page, _ in choices} == {HOSTILE}


def test_a_statement_that_canvas_would_discard_is_named():
    long = edited(statement="$tau = T/Z$ " * 200)
    with pytest.raises(QuizError, match="left out: its statement is over 15,500 characters"):
        exported(long, "canvas")
    assert len(read_back(long, "moodle")) == 1
