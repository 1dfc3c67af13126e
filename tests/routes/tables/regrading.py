from mechgrade.grading.regrading import start_regrade
from tests.routes.outcomes import INSTRUCTOR_ACTS, STAFF

ARGUMENTS = {"job": lambda get: start_regrade(get("assignment"), by=get("owner")).pk}
ROUTES = {
    "grading:regrade": ("post", "assignment", INSTRUCTOR_ACTS),
    "grading:newest-version": ("post", "item", INSTRUCTOR_ACTS),
    "grading:job": ("get", "job", STAFF),
}
