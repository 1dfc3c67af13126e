"""What an LMS does in a term, through the API alone."""

import pytest
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.api.tokens import create_token
from mechgrade.authoring.models import VersionCheck
from mechgrade.core.sweep import sweep
from mechgrade.courses.actions import create_assignment, create_course, enrol
from mechgrade.grading.models import Job, Variant
from problems.files.compiling import compile_here
from tests.api.calls import SHAFT, SLUG, errors, everything, own_source
from tests.grading.work import finish, score, send, set_policy, times_key
from tests.problems.audit.samples import file_of


def right(shown, part="D"):
    return {"answers": {part: times_key(Variant.objects.get(pk=shown["id"]), part, 1)}}


@pytest.mark.slow
def test_a_problem_is_published_revised_previewed_and_shared(api, owner, outsider, course):
    source = own_source()
    first = api(owner, "POST problems/", {"source": source.replace("\n", "\r\n")}, key="a").json()
    path = f"problems/{first['problem']}"
    assert api(owner, f"GET {path}/versions/1/").json()["source"] == source
    assert errors(api(owner, "POST problems/", {"source": source})) == (409, [("source", "taken")])
    body = {"title": "Own", "problems": [{"problem": first["problem"]}]}
    [item] = api(owner, f"POST courses/{course.pk}/assignments/", body).json()["items"]

    revised = {"source": f"{source}# Checked.\n"}
    assert [api(owner, f"POST {path}/versions/", revised).json()["number"] for _ in range(2)] == [2, 2]
    assert (item["version"], api(owner, f"POST items/{item['id']}/newest-version/").json()["version"]) == (
        1,
        2,
    )
    preview = api(owner, f"GET {path}/versions/2/preview/?seed=3&units=us").json()
    assert preview["key"]["D"].endswith("in")
    assert preview["figure_svg"].startswith("<svg")

    assert api(outsider, f"GET {path}/").status_code == 404
    api(owner, f"PATCH {path}/", {"shared": True})
    assert api(outsider, f"GET {path}/").json()["shared"]
    assert api(outsider, f"POST {path}/versions/", revised).status_code == 403


def test_a_problems_faults_come_with_their_lines_and_nothing_is_kept(api, owner):
    source = own_source().replace("topic:", "topik:")
    line = 1 + next(n for n, text in enumerate(source.splitlines()) if text.startswith("topik"))
    response = api(owner, "POST problems/", {"source": source})
    [fault] = [each for each in response.json()["errors"] if "topik" in each["message"]]
    assert (response.status_code, fault["field"], fault["line"]) == (400, "source", line)
    assert not owner.drafts.exists()
    assert not owner.problems.exists()


def test_a_student_is_enrolled_found_moved_dropped_and_restored(api, owner, course, assignment):
    body = {"external_id": "lms-7", "name": "Student 07", "student_id": "007", "section_name": "A"}
    place = api(owner, f"POST courses/{course.pk}/enrolments/", body).json()
    assert everything(api, owner, f"courses/{course.pk}/enrolments/?external_id=lms-7") == [place]
    assert api(owner, f"POST courses/{course.pk}/enrolments/", body).status_code == 409
    other = api(owner, f"POST courses/{course.pk}/sections/", {"name": "B"}).json()
    route = f"PATCH enrolments/{place['id']}/"
    assert api(owner, route, {"section": other["id"]}).json() == place | {"section": other["id"]}
    assert errors(api(owner, route, {"section": 999})) == (400, [("section", "unknown")])
    assert api(owner, route, {"dropped": True}).json()["dropped_at"]
    assert everything(api, owner, f"courses/{course.pk}/grades/") == []
    assert api(owner, route, {"dropped": False, "section": place["section"]}).json() == place


def test_the_last_instructor_stays(api, owner, course):
    route = f"PATCH enrolments/{course.enrolments.get().pk}/"
    for body in ({"role": "student"}, {"dropped": True, "student_id": "1"}):
        assert errors(api(owner, route, body)) == (409, [(None, "last_instructor")])
    assert course.enrolments.get().student_id == ""


def test_enrolling_takes_over_nobodys_account(api, outsider, owner, student):
    theirs = outsider.enrolments.get().course_id
    before = list(User.objects.filter(pk__in=[owner.pk, student.pk]).order_by("pk").values())
    for victim in (owner, student):
        body = {"username": victim.username, "email": f"{victim.pk}@example.org"}
        place = api(outsider, f"POST courses/{theirs}/enrolments/", body).json()
        link = api(outsider, f"POST enrolments/{place['id']}/link/")
        assert link.status_code == (403 if place["username"] == victim.username else 201)
        changed = api(outsider, f"PATCH enrolments/{place['id']}/", {"email": "mine@example.org"})
        assert errors(changed) == (400, [("email", "unknown_field")])
    assert list(User.objects.filter(pk__in=[owner.pk, student.pk]).order_by("pk").values()) == before
    assert not owner.links.exists()
    assert not student.links.exists()


def test_a_link_opens_no_course_beyond_the_tokens_scope(api, client, owner, course):
    _, narrow = create_token(owner, "LMS", courses=[course])
    place = api(narrow, f"POST courses/{course.pk}/enrolments/", {"username": "new"}).json()
    route = f"POST enrolments/{place['id']}/link/"
    assert client.get(api(narrow, route).json()["url"]).status_code == 200
    enrol(create_course(owner, title="Springs"), User.objects.get(username="new"))
    assert (api(narrow, route).status_code, api(owner, route).status_code) == (403, 201)


def test_a_roster_is_tried_imported_and_imported_again(api, owner, course, student):
    route = f"POST courses/{course.pk}/roster/"
    people = [{"external_id": f"lms-{n}", "name": f"Student {n}"} for n in (11, 12)]
    body = {"students": people, "drop_absent": True}
    expected = {"added": 2, "changed": 0, "unchanged": 0, "skipped": 0, "dropped": 1}
    assert api(owner, route, body | {"dry_run": True}, key="a").json() == expected
    assert errors(api(owner, route, {"students": [*people, people[0]]})) == (400, [("students.2", "invalid")])
    assert [each.user for each in course.students()] == [student]
    assert api(owner, route, body).json() == expected
    assert api(owner, route, body).json() == expected | {"added": 0, "unchanged": 2, "dropped": 0}


def test_items_and_pools_are_edited_in_place(api, owner, student, assignment, bank):
    route, slugs = f"PATCH assignments/{assignment.pk}/", [each.slug for each in bank]
    reordered = api(owner, route, {"problems": [{"problem": slug} for slug in slugs[::-1]]}).json()
    assert [item["points"] for item in reordered["items"]] == [10, 4]
    assert errors(api(owner, route, {"problems": [{"points": 1}]})) == (
        400,
        [("problems.0.problem", "required")],
    )
    pools = [{"draw": 1, "problems": slugs}]
    pooled = api(
        owner, route, {"problems": [{"problem": s, "points": 3} for s in slugs], "pools": pools}
    ).json()
    assert (pooled["pools"], pooled["points"]) == (pools, 3)
    [mine] = api(student, f"GET assignments/{assignment.pk}/progress/").json()["items"]
    statuses = {
        item["id"]: api(student, f"GET items/{item['id']}/variant/").status_code for item in pooled["items"]
    }
    assert statuses == {pk: 200 if pk == mine["id"] else 409 for pk in statuses}


def test_an_exam_shows_nothing_before_its_start_and_no_key_before_its_end(
    api, owner, student, enrolment, exam, wait
):
    whose, item = {"enrolment": enrolment.pk}, exam.items.first()
    fetch = f"GET items/{item.pk}/variant/?enrolment={enrolment.pk}"
    for path in ("", "progress/"):
        assert api(student, f"GET assignments/{exam.pk}/{path}").json()["items"] == []
    assert errors(api(owner, fetch)) == (409, [(None, "not_started")])
    assert not item.variants.exists()

    assert len(api(owner, f"POST assignments/{exam.pk}/start/", whose).json()["items"]) == 2
    shown = api(owner, fetch).json()
    api(owner, f"PATCH variants/{shown['id']}/draft/", right(shown))
    assert api(owner, f"POST assignments/{exam.pk}/hand-in/", whose).json()["phase"] == "closed"
    wait(minutes=1)
    sweep()
    finish(exam.jobs.get())
    shown, for_staff = api(owner, fetch).json(), api(owner, f"{fetch}&view=staff").json()
    assert (shown["score"], shown["parts"][0]["key"], shown["solution_html"]) == (None, None, None)
    assert for_staff["score"] == 4
    wait(hours=3)
    assert api(student, fetch).json()["parts"][0]["key"] == for_staff["parts"][0]["key"]


def test_a_hint_has_its_cost_and_practice_gives_new_numbers(api, student, course, bank):
    practice = create_assignment(course, title="Practice", mode="practice", problems=[(bank[0], 10)])
    fetch = f"GET items/{practice.items.get().pk}/variant/"
    first = api(student, fetch).json()
    path = f"variants/{first['id']}"
    assert not api(student, f"GET {path}/reading/?part=D&text=3+kg").json()["readable"]
    assert len(api(student, f"POST {path}/hints/", {"number": first["next_hint"]}).json()["hints_html"]) == 1
    assert api(student, f"POST {path}/submissions/", right(first)).json()["variant"]["score"] == 9
    second = api(student, f"POST {path}/next/").json()
    assert (second["id"] != first["id"], second["submissions"]) == (True, [])
    assert api(student, fetch).json() == api(student, f"POST {path}/next/").json() == second


def test_an_extension_lifts_a_late_penalty(api, owner, assignment, variant):
    set_policy(variant, due_at=timezone.now().replace(year=2020, day=1), late_penalty=0.5)
    send(variant, D=1)
    assert score(variant) == 2
    body = {"enrolment": variant.enrolment_id, "due_at": "2150-07-01T17:00"}
    granted = api(owner, f"POST assignments/{assignment.pk}/extensions/", body).json()
    assert (granted["due_at"], score(variant)) == ("2150-07-01T16:00:00Z", 4)
    api(owner, f"DELETE extensions/{granted['id']}/")
    assert everything(api, owner, f"assignments/{assignment.pk}/extensions/") == []


def test_an_extension_for_another_courses_section_names_the_field(api, owner, outsider, assignment):
    elsewhere = outsider.enrolments.get().course.sections.create(name="A")
    body = {"section": elsewhere.pk, "extra_minutes": 10}
    refused = api(owner, f"POST assignments/{assignment.pk}/extensions/", body)
    assert errors(refused) == (400, [("section", "unknown")])


def test_only_an_instructor_can_say_when_an_answer_was_received(api, owner, assistant, student, variant):
    set_policy(variant, closes_at=timezone.now().replace(year=2021, day=1))
    route, body = f"POST variants/{variant.pk}/submissions/", {"answers": {"D": "1 mm"}}
    in_time = body | {"received_at": "2020-06-01T12:00Z"}
    for who in (student, assistant):
        assert errors(api(who, route, in_time)) == (400, [("received_at", "permission_denied")])
    assert errors(api(owner, route, body | {"received_at": "2150-01-01T00:00Z"})) == (
        400,
        [("received_at", "future")],
    )
    assert api(owner, route, in_time).json()["submission"]["received_at"] == "2020-06-01T12:00:00Z"


def test_a_dry_run_is_read_and_applied_and_an_override_outlives_it(api, owner, assignment, variant):
    def run(route, body=None):
        return finish(Job.objects.get(pk=api(owner, f"POST {route}", body).json()["id"])).pk

    send(variant, D=1.008)
    api(owner, f"PATCH assignments/{assignment.pk}/", {"tolerance": 0.005})
    dry_run = run(f"assignments/{assignment.pk}/dry-run/")
    [proposal] = everything(api, owner, f"jobs/{dry_run}/proposals/")
    assert (proposal["before"], proposal["after"], score(variant)) == (4, 0, 4)
    run(f"jobs/{dry_run}/apply/", {"may_fall": True, "comment": "Stricter"})
    assert score(variant) == 0

    route = f"POST items/{variant.item_id}/override/"
    body = {"enrolment": variant.enrolment_id, "comment": "Working seen"}
    assert errors(api(owner, route, body | {"points": 5})) == (400, [("points", "out_of_range")])
    api(owner, route, body | {"points": 3})
    run(f"assignments/{assignment.pk}/regrade/", {"may_fall": True})
    assert score(variant) == 3
    assert api(owner, route, body | {"points": None}).json()["score"] == 0
    lines = everything(api, owner, f"assignments/{assignment.pk}/history/?limit=1")
    assert [(line["cause"], line["after"]) for line in lines] == [
        ("override_removed", 0), ("override", 3), ("regrade", 0), ("submission", 4),
    ]  # fmt: skip


def test_a_paper_exam_is_entered_corrected_and_released(api, owner, student, course, enrolment, bank):
    body = {"title": "Final", "mode": "paper", "problems": [SHAFT]}
    paper = api(owner, f"POST courses/{course.pk}/assignments/", body).json()
    fetch = f"GET items/{paper['items'][0]['id']}/variant/?enrolment={enrolment.pk}"
    sheet = api(owner, f"{fetch}&view=staff").json()
    route = f"PUT variants/{sheet['id']}/sheet/"
    assert [api(owner, route, each).json()["score"] for each in ({"answers": {}}, right(sheet))] == [0, 4]
    assert api(student, fetch).status_code == 404
    api(owner, f"PATCH assignments/{paper['id']}/", {"released_at": timezone.now()})
    assert api(student, fetch).json()["score"] == 4


def test_statistics_count_the_commonest_mistake(api, owner, course, assignment, variant, classmate):
    send(variant, D=0.5)
    found = api(owner, f"GET assignments/{assignment.pk}/statistics/").json()
    assert (found["class_size"], found["scores"]["students"], found["items"][0]["mean_share"]) == (2, 1, 0)
    assert "radius" in " ".join(each["label"] for each in found["mistakes"])
    assert api(owner, f"GET courses/{course.pk}/statistics/").json()["assignments"] == [found]


def test_a_course_is_copied_with_its_assignments(api, owner, course, assignment):
    copy = api(owner, f"POST courses/{course.pk}/copies/", {"title": "Again", "days": 364}).json()["course"]
    [copied] = everything(api, owner, f"courses/{copy['id']}/assignments/")
    assert copied["items"][0]["problem"] == SLUG


def test_findings_come_with_the_new_version(api, owner, monkeypatch):
    monkeypatch.setattr("problems.loads", compile_here)
    made = api(owner, "POST problems/", {"source": file_of("torque x: P = 2*pi*N*x/60")}).json()
    assert [(each["check"], each["line"], each["fix"]) for each in made["findings"]] == [
        ("rpm", 9, "Write “P = N*x”.")
    ]
    VersionCheck.objects.all().delete()
    assert api(owner, f"GET problems/{made['problem']}/versions/1/").json()["findings"] == made["findings"]
