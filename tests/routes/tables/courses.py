from tests.routes.outcomes import INSTRUCTOR, INSTRUCTOR_ACTS, TEACHERS

ARGUMENTS = {
    "code": lambda get: get("course").join_code,
    "course": lambda get: get("course").pk,
    "assignment": lambda get: get("assignment").pk,
    "enrolment": lambda get: get("enrolment").pk,
    "problem_to_add": lambda get: get("bank")[0].slug,
    "item": lambda get: get("variant").item_id,
}
ROUTES = {
    "courses:new": ("get post", "", TEACHERS),
    "courses:copy": ("get post", "course", INSTRUCTOR),
    "courses:release": ("post", "assignment", INSTRUCTOR_ACTS),
    "courses:settings": ("get post", "course", INSTRUCTOR),
    "courses:new-assignment": ("get post", "course", INSTRUCTOR),
    "courses:edit-assignment": ("get post", "assignment", INSTRUCTOR),
    "courses:delete-assignment": ("post", "assignment", INSTRUCTOR_ACTS),
    "courses:publish": ("post", "assignment", INSTRUCTOR_ACTS),
    "courses:archive": ("post", "assignment", INSTRUCTOR_ACTS),
    "courses:duplicate": ("post", "assignment", INSTRUCTOR_ACTS),
    "courses:order": ("get post", "course", INSTRUCTOR),
    "courses:add-problem": ("get post", "problem_to_add", TEACHERS),
}
