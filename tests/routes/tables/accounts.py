from mechgrade.accounts.actions import create_token
from tests.routes.outcomes import HIDDEN, MOVED, PUBLIC, SIGN_IN, SIGNED_IN

ARGUMENTS = {"token": lambda get: create_token(get("owner"), "Script")[0].pk}
ROUTES = {
    "accounts:login": ("get post", "", PUBLIC),
    "accounts:logout": ("post", "", (SIGN_IN,) * 6),
    "accounts:password": ("get post", "", SIGNED_IN),
    "accounts:tokens": ("get post", "", SIGNED_IN),
    "accounts:revoke-token": ("post", "token", (MOVED, HIDDEN, HIDDEN, HIDDEN, HIDDEN, SIGN_IN)),
}
