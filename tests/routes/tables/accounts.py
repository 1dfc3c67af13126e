from tests.routes.outcomes import PUBLIC, SIGN_IN, SIGNED_IN

ARGUMENTS = {}
ROUTES = {
    "accounts:login": ("get post", "", PUBLIC),
    "accounts:logout": ("post", "", (SIGN_IN,) * 6),
    "accounts:password": ("get post", "", SIGNED_IN),
}
