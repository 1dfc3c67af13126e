from mechgrade.grading.regrading import start_regrade
from tests.routes.outcomes import DENIED, HIDDEN, INSTRUCTOR, INSTRUCTOR_ACTS, MOVED, SIGN_IN, STAFF

ARGUMENTS = {"job": lambda get: start_regrade(get("assignment"), by=get("owner")).pk}
ROUTES = {
    "grading:regrade": ("post", "assignment", INSTRUCTOR_ACTS),
    "grading:history": ("get", "assignment", STAFF),
    "grading:newest-version": ("post", "item", INSTRUCTOR_ACTS),
    "grading:job": ("get", "job", STAFF),
    "grading:job-progress": ("get", "job", STAFF),
    "grading:apply-dry-run": ("post", "job", INSTRUCTOR_ACTS),
    "grading:retry-job": ("post", "job", INSTRUCTOR_ACTS),
    "grading:override": ("get post", "item enrolment", INSTRUCTOR),
    "grading:remove-override": ("post", "variant", (MOVED, DENIED, DENIED, HIDDEN, HIDDEN, SIGN_IN)),
}
