from importlib import import_module

from django.apps import AppConfig


class PaperConfig(AppConfig):
    name = "mechgrade.paper"

    def ready(self) -> None:
        # Each registers a kind of job.
        import_module("mechgrade.paper.printing")
        import_module("mechgrade.paper.transcribing")
