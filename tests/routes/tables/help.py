from tests.routes.outcomes import DENIED, OK, PUBLIC, SIGN_IN

ARGUMENTS = {"help-document": lambda get: "people", "help-image": lambda get: "roster.png"}
ROUTES = {
    "help:index": ("get", "", PUBLIC),
    "help:image": ("get", "help-image", PUBLIC),
    "help:page": ("get", "help-document", (OK, OK, DENIED, DENIED, OK, SIGN_IN)),
}
