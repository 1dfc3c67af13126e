"""Changes to accounts."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused


def create_user(username: str, password: str | None = None, **fields: Any) -> User:
    """Without a password, the account cannot sign in until it is given one."""
    return save_new_user(new_user(username, password, **fields))


def new_user(username: str, password: str | None, **fields: Any) -> User:
    """The slow half of `create_user`, which hashes the password and writes nothing."""
    user = User(username=username, **fields)
    user.set_password(password)
    user.full_clean(validate_constraints=False)
    return user


def save_new_user(user: User) -> User:
    try:
        with transaction.atomic():
            user.save()
    except IntegrityError:
        raise ValidationError({"username": "That username is taken."}) from None
    return user


def update_user(user: User, **changes: Any) -> User:
    if changes.get("email", user.email).lower() != user.email.lower():
        changes["email_is_confirmed"] = False
    for name, value in changes.items():
        setattr(user, name, value)
    user.clean_fields()
    with transaction.atomic():
        user.save(update_fields=list(changes))
        user.links.exclude(mail_to__in=["", user.email]).delete()
    return user


@transaction.atomic
def set_standing(user: User, *, is_active: bool, is_instructor: bool, is_superuser: bool) -> None:
    """A deactivated account keeps its work. Its sessions and tokens are refused until it is active again.

    `is_instructor` is the administrator's own grant. What an LMS's course gives is not theirs to end.
    """
    administrators = User.objects.filter(is_superuser=True, is_active=True).order_by("pk")
    is_last = [other.pk for other in administrators.select_for_update(no_key=True)] == [user.pk]
    if is_last and not (is_active and is_superuser):
        raise Refused("There must be at least one active administrator.", code="last_administrator")
    update_user(user, is_active=is_active, is_superuser=is_superuser)
    if is_instructor or not user.instructor_by_lms:
        update_user(user, is_instructor=is_instructor, instructor_by_lms=False)
    if not is_active:
        user.links.all().delete()
