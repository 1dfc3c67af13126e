"""Limits of size and rate. Rates are counted in the database, which every web process shares."""

from django.conf import settings
from django.db.models import Case, F, Q, Value, When
from django.db.models.functions import Greatest
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.api.errors import TooOften
from mechgrade.api.models import Usage

MIB = 1024**2
BODY_BYTES = MIB
PROBLEM_BODY_BYTES = 2 * MIB
BATCH_BODY_BYTES = 16 * MIB
BATCH_ROWS_A_MINUTE = 50_000


def count_request(user: User) -> None:
    _spend(user, "requests", 1, settings.API_RATE)


def count_batch(user: User, rows: int) -> None:
    _spend(user, "batch rows", rows, BATCH_ROWS_A_MINUTE)


def _spend(user: User, limit: str, amount: int, most: int) -> None:
    """One statement both checks and counts, so requests made side by side cannot all slip under."""
    minute, second = divmod(int(timezone.now().timestamp()), 60)
    is_over = Q(minute__lt=minute)
    with_room = Usage.objects.filter(is_over | Q(used__lte=most - amount), user=user, limit=limit)
    counted = {
        "used": Case(When(is_over, then=Value(amount)), default=F("used") + amount),
        "minute": Greatest("minute", minute),
    }
    if with_room.update(**counted):
        return
    Usage.objects.get_or_create(user=user, limit=limit)
    if not with_room.update(**counted):
        raise TooOften(f"An account may send {most:,} {limit} a minute.", wait=60 - second)
