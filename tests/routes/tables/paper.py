from mechgrade.courses.actions import create_assignment
from mechgrade.grading.models import Job
from mechgrade.paper.printing import PRINTING
from mechgrade.paper.sample import hold_exam
from tests.routes.outcomes import INSTRUCTOR_ACTS, STAFF


def upload(get):
    exam = create_assignment(get("course"), title="Midterm", mode="paper", problems=[(get("bank")[0], 4)])
    return hold_exam(exam, lambda variant: {"D": "1 mm"}, by=get("owner"))


ARGUMENTS = {
    "paper": lambda get: upload(get).exam.assignment_id,
    "printing": lambda get: Job.objects.get(assignment=upload(get).job.assignment, kind=PRINTING.name).pk,
    "paper_upload": lambda get: upload(get).pk,
    "paper_batch": lambda get: 1,
    "paper_format": lambda get: "csv",
}
ROUTES = {
    "paper:exam": ("get post", "paper", STAFF),
    "paper:discard": ("post", "paper", INSTRUCTOR_ACTS),
    "paper:blank": ("get", "paper paper_format", STAFF),
    "paper:printing": ("get", "printing", STAFF),
    "paper:sheets": ("get", "printing paper_batch", STAFF),
    "paper:key": ("get", "printing paper_batch", STAFF),
    "paper:upload": ("get", "paper_upload", STAFF),
    "paper:uploaded-file": ("get", "paper_upload", STAFF),
}
