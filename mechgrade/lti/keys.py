"""The keys with which this tool signs what it sends."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from pylti1p3.dynamic_registration import generate_key_pair
from pylti1p3.registration import Registration

from mechgrade.lti.models import SigningKey

KEY_BITS = 2048
OLD_KEY_DAYS = 7


def current_key() -> SigningKey:
    # Two processes may each make a first key. Both are published, and the newer one signs.
    return SigningKey.objects.filter(published_until=None).first() or _new_key()


def published_keys() -> QuerySet[SigningKey]:
    current_key()
    return SigningKey.objects.filter(Q(published_until=None) | Q(published_until__gt=timezone.now()))


def key_set() -> dict[str, list[Mapping[str, Any]]]:
    return {"keys": [Registration.get_jwk(key.public_pem) for key in published_keys()]}


@transaction.atomic
def rotate_key(*, withdraw_old: bool = False) -> None:
    old = SigningKey.objects.exclude(pk=_new_key().pk)
    if withdraw_old:
        old.delete()
    else:
        until = timezone.now() + timedelta(days=OLD_KEY_DAYS)
        old.filter(published_until=None).update(published_until=until, private_pem="")


def _new_key() -> SigningKey:
    private_pem, public_pem = generate_key_pair(KEY_BITS)
    return SigningKey.objects.create(private_pem=private_pem, public_pem=public_pem)
