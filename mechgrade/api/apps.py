from django.apps import AppConfig


class ApiConfig(AppConfig):
    name = "mechgrade.api"

    def ready(self) -> None:
        from mechgrade.accounts.links import shutting_out
        from mechgrade.api import tokens
        from mechgrade.api.webhooks import outbox
        from mechgrade.grading.signals import job_finished, scores_changed

        shutting_out.connect(tokens.revoke_all)
        scores_changed.connect(outbox.on_scores_changed)
        job_finished.connect(outbox.on_job_finished)
