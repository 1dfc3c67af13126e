from django.db import models


class Heartbeat(models.Model):
    """One row: when a worker last took a heartbeat from the queue."""

    heard_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Heartbeat at {self.heard_at}"
