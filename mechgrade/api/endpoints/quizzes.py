"""Problems as a quiz file for Moodle or Canvas. It holds keys, so students never reach it."""

from django.http import HttpResponseBase
from rest_framework import serializers
from rest_framework.request import Request

from mechgrade.api.base import FileEndpoint
from mechgrade.api.fields import Strict
from mechgrade.api.schema import FILE, operation
from mechgrade.bank.access import problems_for
from mechgrade.core.errors import Refused
from mechgrade.courses.access import STAFF, get_assignment
from mechgrade.courses.models import Units
from mechgrade.quizfiles.export import DEFAULT_VARIANTS, FORMATS, LAST_SEED, QuizFile
from mechgrade.quizzes.downloads import LIMITS, as_download, assignment_quiz, bank_quiz


class QuizSerializer(Strict):
    lms = serializers.ChoiceField(list(FORMATS))
    variants = serializers.IntegerField(
        min_value=1,
        max_value=LIMITS.variants,
        default=DEFAULT_VARIANTS,
        help_text=f"Of each problem. A file holds at most {LIMITS.variants_in_all} in all.",
    )
    seed = serializers.IntegerField(
        min_value=0, max_value=LAST_SEED, default=1, help_text="Another gives other variants."
    )
    incomplete = serializers.BooleanField(
        default=False,
        help_text="Without it, a file that would fall short of the request is refused, saying how.",
    )


class BankQuizSerializer(QuizSerializer):
    problems = serializers.CharField(max_length=8000, help_text="Their ids, with commas between them.")
    units = serializers.ChoiceField(Units.choices, default="si")


class BankQuiz(FileEndpoint):
    @operation("exportProblemsAsQuiz", FILE, query=BankQuizSerializer)
    def get(self, request: Request) -> HttpResponseBase:
        """Download variants of problems as a quiz file for Moodle or Canvas. For instructors."""
        visible, query = problems_for(self.user), self.query(BankQuizSerializer)
        slugs = list(dict.fromkeys(slug.strip() for slug in query["problems"].split(",")))
        found = visible.in_bulk(slugs, field_name="slug")
        if unknown := [slug for slug in slugs if slug not in found]:
            raise serializers.ValidationError({"problems": f"There is no problem “{unknown[0]}”."}, "unknown")
        options = {name: query[name] for name in ("variants", "units", "seed")}
        file = bank_quiz(self.user, [found[slug] for slug in slugs], query["lms"], **options)
        return _download(file, may_fall_short=query["incomplete"])


class AssignmentQuiz(FileEndpoint):
    @operation("exportAssignmentAsQuiz", FILE, query=QuizSerializer)
    def get(self, request: Request, id: int) -> HttpResponseBase:
        """Download an assignment as a quiz file for Moodle or Canvas. For staff."""
        assignment, _ = self.fetch(get_assignment, id, STAFF)
        query = self.query(QuizSerializer)
        file = assignment_quiz(
            self.user, assignment, query["lms"], variants=query["variants"], seed=query["seed"]
        )
        return _download(file, may_fall_short=query["incomplete"])


def _download(file: QuizFile, *, may_fall_short: bool) -> HttpResponseBase:
    if file.shortfalls and not may_fall_short:
        raise Refused([Refused(shortfall, code="incomplete") for shortfall in file.shortfalls])
    return as_download(file)
