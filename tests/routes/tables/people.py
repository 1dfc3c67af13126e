from mechgrade.accounts import links
from mechgrade.rosters.importing import add_person, keep_upload
from mechgrade.rosters.parsing import Person
from tests.routes.outcomes import (
    DENIED,
    HIDDEN,
    INSTRUCTOR,
    INSTRUCTOR_ACTS,
    MOVED,
    PUBLIC,
    SIGN_IN,
    SIGNED_IN,
    STAFF,
)

ADMINISTRATORS = (DENIED, DENIED, DENIED, DENIED, DENIED, SIGN_IN)
ARGUMENTS = {
    "account": lambda get: get("student").pk,
    "invited": lambda get: add_person(get("course"), Person(1, "Student 09"), "student", get("owner")).pk,
    "password-link": lambda get: links.issue([get("student")], by=None)[0].split("/")[2],
    "set-up-link": lambda get: links.issue_set_up().split("/")[2],
    "roster": lambda get: keep_upload(get("course"), get("owner"), "class.csv", b"Name\nStudent 08").pk,
    "roster-section": lambda get: get("course").sections.create(name="Monday").pk,
}
ROUTES = {
    "accounts:forgotten": ("get post", "", PUBLIC),
    "accounts:set-up": ("get post", "set-up-link", PUBLIC),
    "accounts:email": ("get post", "", SIGNED_IN),
    "accounts:list": ("get", "", ADMINISTRATORS),
    "accounts:invite": ("get post", "", ADMINISTRATORS),
    "accounts:account": ("get post", "account", ADMINISTRATORS),
    "accounts:issue-link": ("post", "account", ADMINISTRATORS),
    "rosters:join": ("get post", "", PUBLIC),
    "rosters:join-link": ("get post", "code", PUBLIC),
    "rosters:link": ("get post", "password-link", PUBLIC),
    "rosters:reset-join-code": ("post", "course", INSTRUCTOR_ACTS),
    "rosters:switch-join-code": ("post", "course", INSTRUCTOR_ACTS),
    "rosters:merge-with": ("get", "course enrolment", INSTRUCTOR),
    "rosters:merge": ("get post", "course enrolment invited", INSTRUCTOR),
    "rosters:people": ("get", "course", STAFF),
    "rosters:add": ("get post", "course", INSTRUCTOR),
    "rosters:person": ("get post", "course enrolment", INSTRUCTOR),
    "rosters:drop": ("post", "course enrolment", INSTRUCTOR_ACTS),
    "rosters:restore": ("post", "course enrolment", INSTRUCTOR_ACTS),
    "rosters:issue-link": ("post", "course invited", INSTRUCTOR),
    "rosters:invitations": ("get post", "course", INSTRUCTOR),
    "rosters:upload": ("get post", "course", INSTRUCTOR),
    "rosters:preview": ("get post", "course roster", INSTRUCTOR),
    "rosters:sections": ("get post", "course", INSTRUCTOR),
    "rosters:section": ("post", "course roster-section", INSTRUCTOR_ACTS),
    "rosters:student-view": ("post", "course", (MOVED, MOVED, DENIED, DENIED, HIDDEN, SIGN_IN)),
    "rosters:leave-student-view": ("post", "", (MOVED, MOVED, MOVED, MOVED, MOVED, SIGN_IN)),
}
