from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in


class RostersConfig(AppConfig):
    name = "mechgrade.rosters"

    def ready(self) -> None:
        from mechgrade.rosters.impersonation import end_on_sign_in

        user_logged_in.connect(end_on_sign_in)
