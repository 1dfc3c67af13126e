"""Where a student is mentioned in text, JSON or a file, with no foreign key to lead there."""

import json
from collections.abc import Iterator
from typing import Any

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.db.models import F, QuerySet

from mechgrade.accounts.models import User
from mechgrade.api.models import Delivery, Event, IdempotencyKey
from mechgrade.courses.models import Enrolment
from mechgrade.grading.batches import BATCH
from mechgrade.grading.models import Chunk, Job, JobResult, Variant
from mechgrade.paper.models import Upload as AnswersUpload
from mechgrade.paper.transcribing import TRANSCRIBING
from mechgrade.rosters.models import Upload as RosterUpload


class Traces:
    def __init__(self, user: User) -> None:
        self._user = user
        places = list(user.enrolments.all())
        self._enrolments = {place.pk for place in places}
        self._courses = {place.course_id for place in places}
        self._variants = set(Variant.objects.filter(enrolment__user=user).values_list("pk", flat=True))
        ids = [each for place in places for each in (place.student_id, place.external_id, place.login)]
        self._identifiers = {each.casefold() for each in (user.username, user.email, *ids) if each}

    def export(self) -> dict[str, Any]:
        """Files that hold the whole class are only named."""
        held = [session.get_decoded().get("drafts") for session in self._sessions()]
        namesakes = Enrolment.objects.filter(course__in=self._courses, user__name=str(self._user))
        results = self._job_results(by_name=not namesakes.exclude(user=self._user).exists())
        return {
            "unsaved_answers": [
                {variant: draft for variant, draft in drafts.items() if int(variant) in self._variants}
                for drafts in held
                if drafts
            ],
            "job_results": [{"job_id": each.job_id, "row": each.row, **each.data} for each in results],
            "class_files": list(self._answer_files().values_list("name", flat=True)),
        }

    def erase(self) -> None:
        for session in list(self._sessions()):
            session.delete()
        for result in list(self._job_results(by_name=True)):
            result.delete()
        # A row cannot be taken out of a file that is kept byte for byte. The answers read from it remain.
        self._answer_files().update(content=b"")
        RosterUpload.objects.filter(course__in=self._courses).delete()
        self._erase_from_failed_jobs()
        self._erase_from_webhook_messages()
        self._erase_from_stored_replies()

    def _sessions(self) -> Iterator[Session]:
        for session in Session.objects.iterator():
            data = session.get_decoded()
            holds_their_answers = any(int(variant) in self._variants for variant in data.get("drafts", ()))
            if data.get(SESSION_KEY) == str(self._user.pk) or holds_their_answers:
                yield session

    def _answer_files(self) -> QuerySet[AnswersUpload]:
        return AnswersUpload.objects.filter(job__course__in=self._courses).exclude(content=b"")

    def _job_results(self, *, by_name: bool) -> Iterator[JobResult]:
        """A paper exam's report has a name, or for a row that was refused, what the row gave with commas."""
        for result in JobResult.objects.filter(job__course__in=self._courses).iterator():
            who = str(result.data.get("student", ""))
            if (
                result.data.get("variant") in self._variants
                or self._identifiers.intersection(who.casefold().split(", "))
                or (by_name and f"{who}, ".startswith(f"{self._user}, "))
            ):
                yield result

    def _erase_from_failed_jobs(self) -> None:
        """Other kinds of job keep nothing but ids."""
        chunks = Chunk.objects.filter(job__course__in=self._courses)
        for chunk in chunks.filter(job__kind=TRANSCRIBING.name):
            _keep_rows(chunk, [row for row in chunk.rows if row["student"] not in self._enrolments])
        for chunk in chunks.filter(job__kind=BATCH.name):
            _keep_rows(chunk, [row for row in chunk.rows if row[-1] not in self._variants])

    def _erase_from_webhook_messages(self) -> None:
        messages = Delivery.objects.filter(webhook__course__in=self._courses, event=Event.SCORE_CHANGED)
        for pk in list(messages.values_list("pk", flat=True)):
            message = Delivery.objects.filter(pk=pk)
            body = json.loads(message.values_list("body", flat=True).get())
            changes = body["data"]["changes"]
            body["data"]["changes"] = [
                each
                for each in changes
                # After a merge, their variants are also in messages about a place that is gone.
                if each["enrolment"] not in self._enrolments and each["variant"] not in self._variants
            ]
            if not body["data"]["changes"]:
                message.delete()
            elif body["data"]["changes"] != changes:
                message.update(body=json.dumps(body))

    def _erase_from_stored_replies(self) -> None:
        replies = IdempotencyKey.objects.filter(user__enrolments__course__in=self._courses)
        for name in filter(None, (self._user.username, self._user.email)):
            replies.filter(result__contains=json.dumps(name)).delete()


def _keep_rows(chunk: Chunk, rows: list[Any]) -> None:
    Job.objects.filter(pk=chunk.job_id).update(total=F("total") - (len(chunk.rows) - len(rows)))
    Chunk.objects.filter(pk=chunk.pk).update(rows=rows)
