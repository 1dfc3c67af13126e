from django.utils import timezone

from mechgrade.grading.models import Job, Submission
from tests.api.calls import everything
from tests.grading.work import finish, score, set_policy, times_key


def test_each_row_gets_a_result_and_no_bad_row_stops_another(api, owner, course, variant, classmate):
    course.enrolments.filter(pk=variant.enrolment_id).update(external_id="lms-1")
    set_policy(variant, closes_at=timezone.now().replace(year=2021, day=1))
    in_time = {"received_at": "2020-06-01T12:00", "answers": {"D": "1 mm"}}
    by_id, by_item = {"variant": variant.pk} | in_time, {"item": variant.item_id} | in_time
    rows = [
        (by_id, "", None),
        (by_item | {"external_id": "lms-1", "answers": {"D": times_key(variant, "D", 1)}}, "", None),
        (by_item | {"enrolment": classmate.enrolments.get().pk}, "unknown_variant", None),
        (by_item | {"external_id": "nobody"}, "unknown_variant", None),
        (by_id | {"variant": 999_999}, "unknown_variant", None),
        (by_id | by_item, "required", "variant"),
        (by_id | {"answers": {"d": "1 mm"}}, "unknown_part", None),
        (by_id | {"answers": {"D": None}}, "null", "answers.D"),
        (by_id | {"a\0": 1}, "unknown_field", "a\\x00"),
        ({"variant": variant.pk, "answers": {"D": "2 mm"}}, "closed", None),
        (None, "null", None),
        ("text", "invalid", None),
    ]
    started = api(owner, f"POST courses/{course.pk}/batches/", {"submissions": [row for row, _, _ in rows]})
    assert (started.status_code, started.json()["total"]) == (202, len(rows))
    assert list(Submission.objects.values_list("status", flat=True)) == ["pending", "pending"]

    finish(Job.objects.get())
    results = everything(api, owner, f"{started['Location']}results/?limit=5")
    expected = [(number, code, field) for number, (_, code, field) in enumerate(rows)]
    assert [(each["row"], each["code"], each["field"]) for each in results] == expected
    assert [each["parts"]["D"]["verdict"] for each in results[:2]] == ["incorrect", "correct"]
    assert everything(api, owner, f"{started['Location']}results/?failed=true") == results[2:]
    assert score(variant) == 4


def test_a_batch_reaches_no_other_course(api, outsider, variant):
    whose = ({"variant": variant.pk}, {"item": variant.item_id, "enrolment": variant.enrolment_id})
    body = {"submissions": [each | {"answers": {"D": "1 mm"}} for each in whose]}
    api(outsider, f"POST courses/{outsider.enrolments.get().course_id}/batches/", body)
    assert [each.code for each in Job.objects.get().results.all()] == ["unknown_variant"] * 2
    assert not Submission.objects.exists()
