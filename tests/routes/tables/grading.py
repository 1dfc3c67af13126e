from tests.routes.outcomes import DENIED, HIDDEN, MEMBERS, MOVED, OK, SIGN_IN, SIGNED_IN

ARGUMENTS = {"variant": lambda get: get("variant").pk}
ROUTES = {
    "grading:home": ("get", "", SIGNED_IN),
    "grading:course": ("get", "course", MEMBERS),
    "grading:assignment": ("get", "assignment", MEMBERS),
    "grading:problem": ("get post", "item", MEMBERS),
    "grading:answer": ("post", "variant", (DENIED, DENIED, MOVED, HIDDEN, HIDDEN, SIGN_IN)),
    "grading:reading": ("post", "variant", (DENIED, DENIED, OK, HIDDEN, HIDDEN, SIGN_IN)),
    "grading:work": ("get", "variant", (OK, OK, MOVED, HIDDEN, HIDDEN, SIGN_IN)),
}
