from tests.routes.outcomes import STAFF, TEACHERS

ARGUMENTS = {}
ROUTES = {
    "quizzes:bank": ("get", "", TEACHERS),
    "quizzes:assignment": ("get", "assignment", STAFF),
}
