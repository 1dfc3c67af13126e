"""Who may reach a paper exam: the staff of its course."""

from collections.abc import Collection

from django.http import Http404
from django.shortcuts import get_object_or_404

from mechgrade.accounts.models import User
from mechgrade.courses.access import STAFF, get_assignment
from mechgrade.courses.models import Assignment, Enrolment, Role
from mechgrade.courses.policy import Mode
from mechgrade.grading.models import Job
from mechgrade.paper.models import Exam, Upload
from mechgrade.paper.printing import PRINTING


def get_paper_assignment(
    user: User, assignment_id: int, roles: Collection[Role] = STAFF
) -> tuple[Assignment, Enrolment]:
    assignment, member = get_assignment(user, assignment_id, roles)
    if assignment.mode != Mode.PAPER:
        raise Http404
    return assignment, member


def get_exam(user: User, assignment_id: int, roles: Collection[Role] = STAFF) -> Exam:
    """Of an assignment that has been printed."""
    assignment, _ = get_paper_assignment(user, assignment_id, roles)
    exam = get_object_or_404(Exam, assignment=assignment)
    exam.assignment = assignment
    return exam


def get_printing(user: User, job_id: int) -> tuple[Job, Exam]:
    job = get_object_or_404(Job, pk=job_id, kind=PRINTING.name)
    assert job.assignment_id
    return job, get_exam(user, job.assignment_id)


def get_upload(user: User, upload_id: int) -> Upload:
    upload = get_object_or_404(Upload.objects.defer("content").select_related("exam", "job"), pk=upload_id)
    upload.exam = get_exam(user, upload.exam.assignment_id)
    return upload
