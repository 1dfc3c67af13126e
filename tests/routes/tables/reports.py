from tests.routes.outcomes import STAFF

ARGUMENTS = {}
ROUTES = {
    "grading:gradebook": ("get", "course", STAFF),
    "grading:student": ("get", "course enrolment", STAFF),
    "grading:assignment-gradebook": ("get", "assignment", STAFF),
    "reports:export": ("get", "course", STAFF),
    "reports:fill-in": ("get post", "course", STAFF),
    "reports:course-insight": ("get", "course", STAFF),
    "reports:assignment-insight": ("get", "assignment", STAFF),
}
