"""Changes to the bank."""

import hashlib
import json
from collections.abc import Iterable

from django.db import transaction

import problems
from mechgrade.accounts.models import User
from mechgrade.bank.models import ProblemVersion, StoredProblem, Tag
from problems.problem import Problem


def slug_for(problem_id: str, owner: User | None) -> str:
    # The suffix keeps authors clear of each other, and of problems that are built in later.
    return f"{problem_id}_{owner.pk}" if owner else problem_id


@transaction.atomic
def publish(problem: Problem, *, owner: User | None) -> ProblemVersion:
    """Store a compiled problem, as a new version if it differs from the newest. Assignments keep theirs."""
    topic_title = problems.TOPICS.get(problem.topic, problem.topic)
    words = [problem.id, problem.title, topic_title, *problem.tags, problem.variant(0).statement]
    stored, _ = StoredProblem.objects.update_or_create(
        slug=slug_for(problem.id, owner),
        owner=owner,
        defaults={
            "title": problem.title,
            "type": problem.type,
            "topic": problem.topic,
            "difficulty": problem.difficulty,
            "search_text": " ".join(words).casefold(),
            "fingerprint": problems.fingerprint(problem.source),
        },
    )
    stored.tags.all().delete()
    Tag.objects.bulk_create(Tag(problem=stored, name=name) for name in set(problem.tags))

    compiled = json.dumps(problem.to_json())
    digest = hashlib.sha256(f"{compiled}\n{problem.source}".encode()).hexdigest()
    newest = stored.versions.order_by("number").last()
    if newest and newest.digest == digest:
        return newest
    return stored.versions.create(
        number=newest.number + 1 if newest else 1,
        title=problem.title,
        source=problem.source,
        compiled=compiled,
        digest=digest,
    )


def load_builtin_bank(ids: Iterable[str] | None = None) -> list[str]:
    """Bring the built-in problems (all, or those named) up to date. Returns the ids that needed it."""
    sources = problems.builtin_sources()
    known = dict(StoredProblem.objects.filter(owner=None).values_list("slug", "fingerprint"))
    wanted = sources if ids is None else ids
    stale = [slug for slug in wanted if known.get(slug) != problems.fingerprint(sources[slug])]
    for slug in stale:
        publish(problems.builtin_bank()[slug], owner=None)
    return stale
