import pytest

from mechgrade.api.tokens import create_token
from mechgrade.grading import exams
from mechgrade.grading.actions import variant_for
from mechgrade.grading.typed import MAX_WORKING_LINES
from tests.api.calls import BOOKKEEPING, errors, tables_written
from tests.grading.work import set_policy, working_for


@pytest.fixture
def path(two_part_variant):
    return f"variants/{two_part_variant.pk}"


def verdicts(working):
    return [line["verdict"] for line in working["lines"]]


def test_working_is_saved_submitted_and_read_back(api, path, student, owner, two_part_variant):
    api(
        owner,
        f"PATCH assignments/{two_part_variant.item.assignment_id}/",
        {"method_credit": 0.6, "max_attempts": 3},
    )
    text = working_for(two_part_variant, "T_mean", ("T_max", 7.3), ("T_max", 53), "T_max")
    assert api(student, f"PATCH {path}/draft/", {"working": text}).json()["working"] == text
    receipt = api(student, f"POST {path}/submissions/", {"answers": {}, "working": text}).json()
    working = receipt["submission"]["working"]
    assert (verdicts(working), working["unchecked"]) == (["correct", "incorrect", "incorrect", None], "limit")
    assert (receipt["variant"]["score"], receipt["variant"]["parts"][0]["method"]) == (2.5, 0.5)
    assert api(student, f"GET {path}/").json()["submissions"][0]["working"] == working
    staffs = api(owner, f"GET {path}/?view=staff").json()["submissions"][0]["working"]
    assert verdicts(staffs)[-1] == "correct"


def test_too_much_working_is_refused_by_name(api, path, student):
    body = {"answers": {"D": "1 mm"}, "working": "x\n" * (MAX_WORKING_LINES + 1)}
    for route in ("POST {}/submissions/", "PATCH {}/draft/", "POST {}/readings/"):
        assert errors(api(student, route.format(path), body)) == (400, [("working", "max_length")])


def test_a_batch_takes_working(api, owner, course, two_part_variant):
    rows = [
        {"variant": two_part_variant.pk, "answers": {}, "working": text} for text in ("D = 1 mm", "x\n" * 999)
    ]
    job = api(owner, f"POST courses/{course.pk}/batches/", {"submissions": rows}).json()
    assert two_part_variant.submissions.get().working == "D = 1 mm"
    assert "max_length" in [
        each["code"] for each in api(owner, f"GET jobs/{job['id']}/results/").json()["results"]
    ]


@pytest.mark.parametrize(("mode", "verdict"), [("homework", None), ("practice", "correct")])
def test_a_reading_stores_nothing(api, path, student, two_part_variant, mode, verdict):
    set_policy(two_part_variant, mode=mode)
    secret = create_token(student, "Reader", can_write=False)[1]
    body = {"answers": {"D": "12 kg", "T_max": "1 kN*m"}, "working": working_for(two_part_variant, "T_mean")}
    with tables_written() as written:
        read = api(secret, f"POST {path}/readings/", body).json()
    assert written <= BOOKKEEPING
    assert {name: each["readable"] for name, each in read["answers"].items()} == {"D": False, "T_max": True}
    assert verdicts(read["working"]) == [verdict]


def test_nothing_is_read_before_an_exam_starts(api, exam, enrolment, student):
    route = f"POST variants/{variant_for(exam.items.last(), enrolment).pk}/readings/"
    assert errors(api(student, route, {"working": "D = 1"})) == (409, [(None, "not_started")])
    exams.start(exam, enrolment)
    assert api(student, route, {"working": "D = 1"}).json()["working"]["unchecked"] == "withheld"
    assert errors(api(student, route, {"answers": {"x": "1"}})) == (400, [("answers", "unknown_part")])


def test_a_hint_is_for_a_part_or_for_them_all(api, path, student):
    api(student, f"POST {path}/hints/", {"number": 1, "part": "D"})
    assert errors(api(student, f"POST {path}/hints/", {"number": 2, "part": "x"})) == (
        409,
        [(None, "no_hint")],
    )
    seen = api(student, f"POST {path}/hints/", {"number": 2}).json()
    assert [hint["part"] for hint in seen["hints"]] == ["D", None]
    assert [hint["html"] for hint in seen["hints"]] == seen["hints_html"]


def test_an_lms_saving_a_draft_checks_no_working(api, path, owner, two_part_variant, monkeypatch):
    text = working_for(two_part_variant, "T_mean")
    api(owner, f"POST {path}/submissions/", {"answers": {}, "working": text})
    monkeypatch.setattr("problems.Variant.check_working", lambda *_, **__: 1 / 0)
    assert api(owner, f"PATCH {path}/draft/", {"working": "D = 1 mm"}).json()["saved_by"] == str(owner)
