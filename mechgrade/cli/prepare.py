"""Bring the database and the built-in problems up to date, for a web server and workers that run apart."""

import argparse

from django.conf import settings
from django.core import checks

from mechgrade.cli.installation import add_data_argument, migrate, open_installation
from mechgrade.cli.serving import load_bank
from mechgrade.cli.terminal import CommandError, say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data_argument(parser)


def run(options: argparse.Namespace) -> int:
    open_installation(options.data)
    if settings.SECURE_SSL_REDIRECT:
        _refuse_unsafe_settings()
    migrate()
    load_bank()
    say("The database is up to date.")

    from mechgrade.accounts.models import User

    if not User.objects.filter(is_superuser=True, is_active=True).exists():
        # Not the link itself: this output ends up in a log.
        say("There is no administrator yet. “mechgrade adminlink” prints a link that makes one.")
    return 0


def _refuse_unsafe_settings() -> None:
    if found := checks.run_checks(tags=[checks.Tags.security], include_deployment_checks=True):
        raise CommandError("\n".join(["These settings are not safe:", *(each.msg for each in found)]))
