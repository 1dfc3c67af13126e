from importlib import import_module

from django.apps import AppConfig

MODULES_WITH_JOB_KINDS = (
    "exams",
    "batches",
    "regrading",
)


class GradingConfig(AppConfig):
    name = "mechgrade.grading"

    def ready(self) -> None:
        for module in MODULES_WITH_JOB_KINDS:
            import_module(f"{self.name}.{module}")

        from mechgrade.courses.signals import editing_items
        from mechgrade.grading.restating import restating

        editing_items.connect(restating)
