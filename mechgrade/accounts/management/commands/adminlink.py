from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from mechgrade.accounts import links
from mechgrade.accounts.models import User
from mechgrade.accounts.site import site_url


class Command(BaseCommand):
    help = "Print a one-time link that makes the first administrator, or resets an administrator's password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username", nargs="?", help="the administrator whose password is to be reset")

    def handle(self, *args: Any, username: str | None, **options: Any) -> None:
        administrators = User.objects.filter(is_superuser=True, is_active=True).order_by("username")
        if username is None:
            path = links.issue_set_up()
        else:
            user = administrators.filter(username__iexact=username).first()
            path = links.issue([user], by=None)[0] if user else None
        if path is None:
            names = ", ".join(administrators.values_list("username", flat=True))
            raise CommandError(
                f"For a link that resets a password, name an administrator: {names}"
                if names
                else "There is no administrator yet. Leave out the username to make the first."
            )
        if not site_url():
            self.stderr.write(
                "MECHGRADE_URL is not set. Change the link's address if the server is elsewhere."
            )
        self.stdout.write((site_url() or "http://127.0.0.1:8000") + path)
