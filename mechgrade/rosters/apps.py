from typing import Any

from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in


class RostersConfig(AppConfig):
    name = "mechgrade.rosters"

    def ready(self) -> None:
        from mechgrade.grading.sweeper import sweeping
        from mechgrade.rosters.impersonation import end_on_sign_in

        sweeping.connect(_sweep)
        user_logged_in.connect(end_on_sign_in)


def _sweep(**_: Any) -> None:
    # Models cannot be imported while the applications are being listed.
    from mechgrade.accounts import links, mail, throttle
    from mechgrade.rosters import importing

    mail.announce()
    links.delete_expired()
    throttle.delete_expired()
    importing.delete_old_uploads()
