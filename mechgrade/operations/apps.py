from importlib import import_module

from django.apps import AppConfig


class OperationsConfig(AppConfig):
    name = "mechgrade.operations"

    def ready(self) -> None:
        # For its signal receivers.
        import_module("mechgrade.operations.task_logs")
