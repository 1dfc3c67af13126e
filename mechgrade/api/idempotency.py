"""Doing what a POST asks for once, however often it is sent."""

import hashlib
import json
import re
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone
from rest_framework import serializers
from rest_framework.utils.encoders import JSONEncoder

from mechgrade.accounts.models import User
from mechgrade.api.errors import KeyReused
from mechgrade.api.models import IdempotencyKey

HEADER = "Idempotency-Key"
REPLAYED_HEADER = "Idempotent-Replayed"
KEY_PATTERN = "^[ -~]{1,255}$"
KEPT_FOR = timedelta(days=7)


def once(user: User, key: str, request: Any, act: Callable[[], Any]) -> tuple[Any, bool]:
    """Return what `act` returned, now or the first time, and whether it was the first time's.

    The key and the work share a transaction. A crash or a refusal therefore leaves neither behind, and a
    retry that arrives early waits at the key's unique index to see how the first request ends.
    """
    if not re.fullmatch(KEY_PATTERN, key):
        raise serializers.ValidationError({HEADER: "Use from 1 to 255 printable ASCII characters."})
    fingerprint = hashlib.sha256(json.dumps(request, sort_keys=True).encode()).hexdigest()
    with transaction.atomic():
        used, is_new = IdempotencyKey.objects.get_or_create(
            user=user, key=key, defaults={"fingerprint": fingerprint}
        )
        if is_new:
            used.result = json.dumps(act(), cls=JSONEncoder)
            used.save(update_fields=["result"])
        elif used.fingerprint != fingerprint:
            raise KeyReused({HEADER: "This key has been used for a different request."})
    return json.loads(used.result), not is_new


def forget_old_keys() -> None:
    old = IdempotencyKey.objects.filter(created_at__lt=timezone.now() - KEPT_FOR)
    if old.exists():
        old.delete()
