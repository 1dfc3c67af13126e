"""Accounts for the people whom an LMS names. Only issuer and subject identify a person."""

import secrets
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import IntegrityError, transaction

from mechgrade.accounts.actions import create_user
from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.models import Course
from mechgrade.lti.memberships import pass_places
from mechgrade.lti.models import Context, Identity
from mechgrade.lti.protocol.claims import Person


def find_identity(issuer: str, person: Person) -> Identity | None:
    return Identity.objects.select_related("user").filter(issuer=issuer, subject=person.subject).first()


def identity_for(issuer: str, person: Person) -> Identity:
    if identity := find_identity(issuer, person):
        refresh_profile(identity.user, person)
        return identity
    try:
        with transaction.atomic():
            user = create_user(f"lms-{secrets.token_hex(6)}", name=person.full_name, email=_email(person))
            return Identity.objects.create(issuer=issuer, subject=person.subject, user=user)
    except IntegrityError:
        return Identity.objects.get(issuer=issuer, subject=person.subject)


def refresh_profile(user: User, person: Person) -> None:
    """Someone with a password keeps their own details: their email address can reset it."""
    profile = (person.full_name or user.name, _email(person) or user.email)
    if not user.has_usable_password() and profile != (user.name, user.email):
        user.name, user.email = profile
        user.save(update_fields=["name", "email"])


def note_arrival(identity: Identity) -> None:
    if not identity.has_launched:
        identity.has_launched = True
        identity.save(update_fields=["has_launched"])


def may_have_an_account(course: Course, issuer: str) -> bool:
    """Whether the course has a student who signs in by password, and whom no launch has claimed."""
    with_password = course.students().exclude(user__password__startswith="!").exclude(user__password="")
    return with_password.exclude(user__lti_identities__issuer=issuer).exists()


def is_dropped_double(identity: Identity, context: Context) -> bool:
    """Dropping the second account of a student who took themselves for new lets them answer again."""
    places = identity.user.enrolments
    return (
        not identity.user.has_usable_password()
        and not places.filter(dropped_at=None).exists()
        and places.filter(lti_memberships__context=context, lti_memberships__is_active=True).exists()
    )


def disconnect_account(user: User, **_: Any) -> None:
    """A reset shuts out whoever knew the old password, and so whoever connected with it."""
    user.lti_identities.filter(by_password=True).delete()


@transaction.atomic
def connect_account(issuer: str, person: Person, user: User) -> None:
    """Callers have checked the account's password, and that the person may be asked for it."""
    if user.lti_identities.filter(issuer=issuer).exclude(subject=person.subject).exists():
        raise Refused("That account belongs to someone else in this LMS.", code="connected")
    listed = find_identity(issuer, person)
    Identity.objects.update_or_create(
        issuer=issuer,
        subject=person.subject,
        defaults={"user": user, "has_launched": True, "by_password": True},
    )
    if listed and listed.user != user:
        # They had been given a second account, whose places pass to their own.
        pass_places(listed, user, person)


def _email(person: Person) -> str:
    try:
        validate_email(person.email)
    except ValidationError:
        return ""
    return person.email if len(person.email) <= 254 else ""
