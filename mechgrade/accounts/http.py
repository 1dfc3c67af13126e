from django.http import HttpRequest

from mechgrade.accounts.models import User


class SignedInRequest(HttpRequest):
    """The type of a request that has passed `login_required`."""

    user: User


def search_words(request: HttpRequest) -> list[str]:
    # PostgreSQL refuses text with a null character.
    return request.GET.get("q", "")[:200].replace("\0", "").replace(",", " ").split()[:10]
