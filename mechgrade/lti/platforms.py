"""Registering an LMS, which is for administrators."""

import secrets
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import ProtectedError
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.lti.addresses import is_loopback
from mechgrade.lti.handshake import digest_of
from mechgrade.lti.models import Platform, RegistrationLink
from mechgrade.lti.protocol.refusals import PlatformError
from mechgrade.lti.protocol.registration import ToolAddresses, register

LINK_LASTS = timedelta(hours=24)


@transaction.atomic
def save_platform(platform: Platform) -> Platform:
    """What was fetched with the old addresses is forgotten."""
    platform.key_set, platform.key_set_at = [], None
    platform.full_clean()
    platform.save()
    platform.tokens.all().delete()
    return platform


def delete_platform(platform: Platform) -> None:
    try:
        platform.delete()
    except ProtectedError:
        raise Refused(
            "Courses are linked through this connection. Turn it off instead.", code="in_use"
        ) from None


def create_registration_link(by: User, name: str, sites: list[str]) -> str:
    """Returns its secret, which cannot be read again."""
    secret = secrets.token_urlsafe(32)
    RegistrationLink.objects.create(
        digest=digest_of(secret),
        name=name,
        sites=sites,
        created_by=by,
        expires_at=timezone.now() + LINK_LASTS,
    )
    return secret


def find_registration_link(secret: str) -> RegistrationLink | None:
    return RegistrationLink.objects.filter(
        digest=digest_of(secret),
        expires_at__gt=timezone.now(),
        created_by__is_superuser=True,
        created_by__is_active=True,
    ).first()


def register_dynamically(
    link: RegistrationLink, configuration_url: str, token: str, tool: ToolAddresses
) -> Platform:
    """The link is spent only if this succeeds."""
    try:
        fields = register(configuration_url, token, tool, local=all(map(is_loopback, link.sites)))
    except PlatformError as error:
        raise ValidationError(str(error)) from None
    with transaction.atomic():
        deleted, _ = RegistrationLink.objects.filter(pk=link.pk).delete()
        if not deleted:
            raise Refused("This registration link has been used already.", code="used")
        return save_platform(Platform(name=link.name, sites=link.sites, **fields))
