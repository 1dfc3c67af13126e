import json
from functools import lru_cache
from typing import Any

from django.db import models

import problems
from mechgrade.accounts.models import User
from problems.problem import Problem


class StoredProblem(models.Model):
    """A problem in the bank. Its descriptive fields are those of its newest version."""

    slug = models.SlugField(max_length=150, unique=True)
    owner = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, related_name="problems", help_text="None if built in."
    )
    shared = models.BooleanField(default=False)
    title = models.TextField()
    type = models.CharField(max_length=20)
    topic = models.CharField(max_length=100)
    difficulty = models.CharField(max_length=20)
    search_text = models.TextField()
    fingerprint = models.TextField(help_text="Of the source and the engine that last compiled it.")

    class Meta:
        ordering = ["title", "id"]

    def __str__(self) -> str:
        return self.title

    @property
    def topic_title(self) -> str:
        return problems.TOPICS.get(self.topic, self.topic)

    @property
    def latest(self) -> "ProblemVersion":
        return self.versions.defer("source", "compiled").latest("number")


class Tag(models.Model):
    problem = models.ForeignKey(StoredProblem, models.CASCADE, related_name="tags")
    name = models.TextField()

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["problem", "name"], name="tag_once")]

    def __str__(self) -> str:
        return self.name


class ProblemVersion(models.Model):
    """A published problem. It never changes: an edit makes another."""

    problem = models.ForeignKey(StoredProblem, models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    title = models.TextField()
    source = models.TextField()
    # JSON kept as text, because PostgreSQL's own type would reorder the givens and the parts.
    compiled = models.TextField()
    digest = models.CharField(max_length=64, help_text="Of the source and the compiled form.")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["problem", "number"], name="version_number_once")]

    def __str__(self) -> str:
        return f"{self.title}, version {self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A published version never changes. Publish another.")
        super().save(*args, **kwargs)

    def load(self) -> Problem:
        """The engine's problem, built once in each process."""
        return _load(self.pk, self.digest)


@lru_cache(maxsize=512)
def _load(version_id: int, digest: str) -> Problem:
    # The digest is in the key because a rolled-back or restored database uses an id again.
    compiled = ProblemVersion.objects.values_list("compiled", flat=True).get(pk=version_id, digest=digest)
    return problems.from_json(json.loads(compiled))
