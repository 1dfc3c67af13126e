"""One of everything, and a call to each operation that succeeds for those who may make it."""

from base64 import b64encode

from mechgrade.api.webhooks.actions import ping
from mechgrade.authoring.importing import import_files
from mechgrade.bank.actions import publish
from mechgrade.courses.actions import create_assignment
from mechgrade.courses.editing import update_assignment
from mechgrade.grading import exams
from mechgrade.grading.actions import submit, variant_for
from mechgrade.grading.batches import BatchRow, submit_many
from mechgrade.grading.extensions import grant
from mechgrade.grading.models import Job
from mechgrade.grading.regrading import start_dry_run, start_regrade
from mechgrade.paper.printing import start_printing
from mechgrade.rosters.importing import add_person
from mechgrade.rosters.parsing import Person
from problems import builtin_bank
from tests.api.calls import SHAFT, SLUG, own_source
from tests.grading.work import finish, times_key

CAST = ("owner", "assistant", "student", "classmate", "outsider")
YES = "yes"
ANYONE = (YES, YES, YES, YES, YES)
TEACHERS = (YES, 403, 403, 403, YES)
BROWSERS = (YES, 404, 403, 403, YES)
COLLEAGUES = (YES, YES, 403, 403, YES)
AUTHOR = (YES, 403, 403, 403, 404)
MEMBERS = (YES, YES, YES, YES, 404)
STAFF = (YES, YES, 403, 403, 404)
INSTRUCTOR = (YES, 403, 403, 403, 404)
THEIR_OWN = (YES, YES, YES, 404, 404)
SITTERS = (YES, 403, YES, 404, 404)
ANSWERS = {"answers": {"D": "2 mm"}}
STUDENT = {"enrolment": "{enrolment}"}
SPREADSHEET = b64encode(b"Username,Q1a\nstudent,2 mm\n").decode()

CALLS = {
    "GET problems/": (COLLEAGUES, 200, None),
    "POST problems/": (TEACHERS, 201, {"source": "{new_source}"}),
    f"GET problems/{SLUG}/": (BROWSERS, 200, None),
    "PATCH problems/{own}/": (AUTHOR, 200, {"shared": True}),
    f"GET problems/{SLUG}/versions/": (BROWSERS, 200, None),
    "POST problems/{own}/versions/": (AUTHOR, 201, {"source": "{next_source}"}),
    f"GET problems/{SLUG}/versions/1/": (BROWSERS, 200, None),
    f"GET problems/{SLUG}/versions/1/preview/": (BROWSERS, 200, None),
    f"GET quiz-file/?lms=moodle&variants=1&problems={SLUG}": ((YES, 400, 403, 403, YES), 200, None),
    "GET drafts/": (TEACHERS, 200, None),
    "POST drafts/": (TEACHERS, 201, {"source": "{new_source}"}),
    "GET drafts/{draft}/": (AUTHOR, 200, None),
    "DELETE drafts/{draft}/": (AUTHOR, 204, None),
    "GET drafts/{draft}/audit/": (AUTHOR, 200, None),
    "POST drafts/{draft}/audit/": (AUTHOR, 202, None),
    "GET courses/": (ANYONE, 200, None),
    "POST courses/": (TEACHERS, 201, {"title": "Springs"}),
    "GET courses/{course}/": (MEMBERS, 200, None),
    "PATCH courses/{course}/": (INSTRUCTOR, 200, {"term": "Spring"}),
    "POST courses/{course}/join-code/": (INSTRUCTOR, 200, None),
    "POST courses/{course}/copies/": (INSTRUCTOR, 201, {"title": "Again", "days": 364}),
    "GET courses/{course}/sections/": (STAFF, 200, None),
    "POST courses/{course}/sections/": (INSTRUCTOR, 201, {"name": "B"}),
    "PATCH sections/{section}/": (INSTRUCTOR, 200, {"name": "C"}),
    "DELETE sections/{section}/": (INSTRUCTOR, 204, None),
    "GET courses/{course}/enrolments/": (STAFF, 200, None),
    "POST courses/{course}/enrolments/": (INSTRUCTOR, 201, {"external_id": "lms-9"}),
    "POST courses/{course}/roster/": (INSTRUCTOR, 200, {"students": [{"external_id": "lms-8"}]}),
    "POST courses/{course}/roster/file/": (INSTRUCTOR, 200, {"content": b64encode(b"ID\n777").decode()}),
    "GET enrolments/{enrolment}/": (STAFF, 200, None),
    "PATCH enrolments/{invited}/": (INSTRUCTOR, 200, {"student_id": "009"}),
    "POST enrolments/{invited}/link/": (INSTRUCTOR, 201, None),
    "GET courses/{course}/duplicates/": (INSTRUCTOR, 200, None),
    "POST enrolments/{invited}/merge/": (INSTRUCTOR, 200, {"duplicate": "{twin}"}),
    "PUT courses/{course}/assignment-order/": (INSTRUCTOR, 200, {"assignments": "{order}"}),
    "GET courses/{course}/assignments/": (MEMBERS, 200, None),
    "POST courses/{course}/assignments/": (INSTRUCTOR, 201, {"title": "A", "problems": [SHAFT]}),
    "GET assignments/{assignment}/": (MEMBERS, 200, None),
    "PATCH assignments/{assignment}/": (INSTRUCTOR, 200, {"title": "B"}),
    "DELETE assignments/{spare}/": (INSTRUCTOR, 204, None),
    "POST assignments/{assignment}/copies/": (INSTRUCTOR, 201, {"title": "Again"}),
    "POST items/{faulty}/void/": (INSTRUCTOR, 200, {"how": "left_out"}),
    "POST items/{faulty}/restore/": (INSTRUCTOR, 200, {"comment": "It was sound"}),
    "POST items/{item}/newest-version/": (INSTRUCTOR, 200, None),
    "GET assignments/{assignment}/extensions/": (STAFF, 200, None),
    "POST assignments/{assignment}/extensions/": (INSTRUCTOR, 201, STUDENT | {"extra_attempts": 2}),
    "DELETE extensions/{extension}/": (INSTRUCTOR, 204, None),
    "POST extensions/{extension}/new-numbers/": (INSTRUCTOR, 200, None),
    "POST assignments/{assignment}/new-numbers/": (INSTRUCTOR, 200, None),
    "PUT enrolments/{enrolment}/accommodation/": (INSTRUCTOR, 200, {"time_factor": 1.25}),
    "GET courses/{course}/accommodations/": (STAFF, 200, None),
    "DELETE enrolments/{enrolment}/accommodation/": (INSTRUCTOR, 204, None),
    "GET assignments/{assignment}/progress/?enrolment={enrolment}": (THEIR_OWN, 200, None),
    "POST assignments/{exam}/start/": (SITTERS, 200, STUDENT),
    "POST assignments/{exam}/hand-in/": (SITTERS, 200, STUDENT),
    "POST assignments/{exam}/resits/": (INSTRUCTOR, 201, STUDENT | {"reason": "Fire alarm"}),
    "GET assignments/{exam}/resits/": (STAFF, 200, None),
    "GET items/{item}/variant/?enrolment={enrolment}": (THEIR_OWN, 200, None),
    "GET items/{item}/variant/?enrolment={enrolment}&view=staff": ((YES, YES, 403, 404, 404), 200, None),
    "GET variants/{variant}/": (THEIR_OWN, 200, None),
    "GET variants/{variant}/?view=staff": ((YES, YES, 403, 404, 404), 200, None),
    "POST variants/{variant}/submissions/": (THEIR_OWN, 201, ANSWERS),
    "GET variants/{variant}/draft/": (THEIR_OWN, 200, None),
    "PATCH variants/{variant}/draft/": (THEIR_OWN, 200, ANSWERS),
    "GET variants/{variant}/reading/?part=D&text=1mm": (THEIR_OWN, 200, None),
    "POST variants/{variant}/readings/": (THEIR_OWN, 200, ANSWERS | {"working": "D = 2*r"}),
    "POST variants/{variant}/hints/": (THEIR_OWN, 200, {"number": 1}),
    "POST variants/{practised}/next/": (THEIR_OWN, 201, None),
    "PUT variants/{written}/sheet/": ((YES, YES, 403, 404, 404), 200, ANSWERS),
    "POST assignments/{paper}/sheets/": (STAFF, 202, {}),
    "GET assignments/{paper}/sheets/": (STAFF, 200, None),
    "DELETE assignments/{trial}/sheets/": (INSTRUCTOR, 204, None),
    "GET assignments/{paper}/spreadsheet/": (STAFF, 200, None),
    "POST assignments/{paper}/uploads/": (STAFF, 202, {"content": SPREADSHEET}),
    "GET assignments/{paper}/uploads/": (STAFF, 200, None),
    "POST courses/{course}/batches/": (STAFF, 202, {"submissions": [{"variant": "{variant}"} | ANSWERS]}),
    "GET courses/{course}/grades/": (STAFF, 200, None),
    "GET assignments/{assignment}/grades/": (STAFF, 200, None),
    "GET courses/{course}/grade-changes/": (STAFF, 200, None),
    "GET assignments/{assignment}/quiz-file/?lms=canvas&variants=1": (STAFF, 200, None),
    "GET courses/{course}/export/": (STAFF, 200, None),
    "POST assignments/{assignment}/dry-run/": (INSTRUCTOR, 202, None),
    "GET jobs/{job}/proposals/": (STAFF, 200, None),
    "POST jobs/{job}/apply/": (INSTRUCTOR, 202, {"may_fall": True}),
    "POST assignments/{assignment}/regrade/": (INSTRUCTOR, 202, {"may_fall": True}),
    "POST items/{item}/override/": (INSTRUCTOR, 200, STUDENT | {"points": 3, "comment": "Working seen"}),
    "GET assignments/{assignment}/history/": (STAFF, 200, None),
    "GET courses/{course}/statistics/": (STAFF, 200, None),
    "GET assignments/{assignment}/statistics/": (STAFF, 200, None),
    "GET courses/{course}/participation/": (STAFF, 200, None),
    "GET courses/{course}/jobs/": (STAFF, 200, None),
    "GET jobs/{job}/": (STAFF, 200, None),
    "GET jobs/{batch}/results/": (STAFF, 200, None),
    "POST jobs/{failed}/retry/": (INSTRUCTOR, 202, None),
    "GET courses/{course}/webhooks/": (INSTRUCTOR, 200, None),
    "POST courses/{course}/webhooks/": (INSTRUCTOR, 201, {"url": "{url}", "events": ["job.finished"]}),
    "DELETE webhooks/{webhook}/": (INSTRUCTOR, 204, None),
    "POST webhooks/{webhook}/ping/": (INSTRUCTOR, 201, None),
    "GET webhooks/{webhook}/deliveries/": (INSTRUCTOR, 200, None),
    "POST deliveries/{delivery}/retry/": (INSTRUCTOR, 200, None),
}


def build(owner, course, enrolment, bank, assignment, variant, exam, webhook):
    """The value of each name in CALLS."""
    problems = [(bank[0], 4)]
    practice = create_assignment(course, title="Practice", mode="practice", problems=problems)
    paper = create_assignment(
        course, title="Paper", mode="paper", released_at=exam.created_at, problems=problems
    )
    trial = create_assignment(course, title="Trial", mode="paper", problems=problems)
    for printed in (paper, trial):
        finish(start_printing(printed, [enrolment], by=owner))
    exams.start(exam, enrolment)
    variant.item.assignment = assignment = update_assignment(assignment, max_attempts=50)
    extension = grant(assignment, student=enrolment, extra_attempts=1, by=owner)
    submit(variant, {"D": times_key(variant, "D", 1.03)}, by=enrolment.user)
    entries = [BatchRow(0, variant.pk, {"D": "3 mm"}), BatchRow(1, variant.pk, {})]
    batch = finish(submit_many(course, entries, by=owner))
    failed = start_regrade(assignment, by=owner)
    Job.objects.filter(pk=failed.pk).update(status="failed", finished_at=failed.created_at)
    assignment = update_assignment(assignment, tolerance=0.05)
    own = publish(builtin_bank()[SLUG], owner=owner)
    return {
        "course": course.pk,
        "section": course.sections.create(name="A").pk,
        "enrolment": enrolment.pk,
        "invited": add_person(course, Person(1, name="Student 03", external_id="lms-3"), "student", owner).pk,
        "assignment": assignment.pk,
        "spare": create_assignment(course, title="Spare", problems=problems).pk,
        "order": list(course.assignments.order_by("-pk").values_list("pk", flat=True)),
        "twin": add_person(course, Person(1, name="Student 04", username="twin"), "student", owner).pk,
        "faulty": practice.items.get().pk,
        "exam": exam.pk,
        "paper": paper.pk,
        "trial": trial.pk,
        "draft": import_files(owner, [("own.yaml", own_source("drafted").encode())])[0].draft.pk,
        "item": variant.item_id,
        "extension": extension.pk,
        "variant": variant.pk,
        "practised": variant_for(practice.items.get(), enrolment).pk,
        "written": variant_for(paper.items.get(), enrolment).pk,
        "job": finish(start_dry_run(assignment, by=owner)).pk,
        "batch": batch.pk,
        "failed": failed.pk,
        "webhook": webhook.pk,
        "delivery": ping(webhook).pk,
        "url": f"{webhook.url}&again",
        "own": own.problem.slug,
        "new_source": own_source(),
        "next_source": f"{own.source}\n# Checked.\n",
    }


def filled(body, world):
    if isinstance(body, dict):
        return {name: filled(value, world) for name, value in body.items()}
    if isinstance(body, list):
        return [filled(value, world) for value in body]
    return world[body[1:-1]] if isinstance(body, str) and body.startswith("{") else body
