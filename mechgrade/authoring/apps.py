from typing import Any

from django.apps import AppConfig


class AuthoringConfig(AppConfig):
    name = "mechgrade.authoring"

    def ready(self) -> None:
        from mechgrade.grading.sweeper import sweeping

        sweeping.connect(_sweep)


def _sweep(**_: Any) -> None:
    # Models cannot be imported while the applications are being listed.
    from mechgrade.authoring import audits, drafts

    audits.announce_forgotten()
    drafts.delete_long_discarded()
