from mechgrade.courses.models import Accommodation
from tests.routes.outcomes import (
    DENIED,
    HIDDEN,
    INSTRUCTOR,
    INSTRUCTOR_ACTS,
    MEMBERS,
    MOVED,
    OK,
    SIGN_IN,
    SIGNED_IN,
    STAFF,
)

STUDENTS_ACT = (DENIED, DENIED, MOVED, MOVED, HIDDEN, SIGN_IN)
ARGUMENTS = {
    "extension": lambda get: (
        get("assignment").extensions.create(enrolment=get("enrolment"), extra_attempts=1).pk
    ),
    "accommodated": lambda get: (
        Accommodation.objects.create(enrolment=get("enrolment"), extra_days=1).enrolment_id
    ),
    "variant": lambda get: get("variant").pk,
}
ROUTES = {
    "grading:home": ("get", "", SIGNED_IN),
    "grading:course": ("get", "course", MEMBERS),
    "grading:assignment": ("get", "assignment", MEMBERS),
    "grading:problem": ("get post", "item", MEMBERS),
    "grading:answer": ("post", "variant", (DENIED, DENIED, MOVED, HIDDEN, HIDDEN, SIGN_IN)),
    "grading:variant": ("get", "variant", (DENIED, DENIED, OK, HIDDEN, HIDDEN, SIGN_IN)),
    "grading:draft": ("post", "variant", (DENIED, DENIED, OK, HIDDEN, HIDDEN, 401)),
    "grading:start-exam": ("post", "assignment", STUDENTS_ACT),
    "grading:hand-in": ("post", "assignment", STUDENTS_ACT),
    "grading:extensions": ("get", "assignment", STAFF),
    "grading:remove-extension": ("post", "extension", INSTRUCTOR),
    "grading:class-new-numbers": ("post", "assignment", INSTRUCTOR_ACTS),
    "grading:void": ("get post", "item", INSTRUCTOR),
    "grading:restore": ("post", "item", INSTRUCTOR_ACTS),
    "grading:resits": ("get", "assignment", STAFF),
    "grading:accommodations": ("get", "course", STAFF),
    "grading:end-accommodation": ("post", "course accommodated", INSTRUCTOR),
    "grading:new-numbers": ("post", "extension", INSTRUCTOR_ACTS),
    "grading:reading": ("post", "variant", (DENIED, DENIED, OK, HIDDEN, HIDDEN, SIGN_IN)),
    "grading:working": ("post", "variant", (DENIED, DENIED, OK, HIDDEN, HIDDEN, SIGN_IN)),
    "grading:work": ("get", "variant", (OK, OK, MOVED, HIDDEN, HIDDEN, SIGN_IN)),
}
