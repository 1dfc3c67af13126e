from tests.routes.outcomes import TEACHERS

ARGUMENTS = {"slug": lambda get: get("bank")[0].slug}
ROUTES = {
    "bank:list": ("get", "", TEACHERS),
    "bank:problem": ("get post", "slug", TEACHERS),
    "bank:thumbnail": ("get", "slug", TEACHERS),
}
