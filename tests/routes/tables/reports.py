from tests.routes.outcomes import STAFF

ARGUMENTS = {}
ROUTES = {
    "grading:gradebook": ("get", "course", STAFF),
    "grading:student": ("get", "course enrolment", STAFF),
    "grading:assignment-gradebook": ("get", "assignment", STAFF),
}
