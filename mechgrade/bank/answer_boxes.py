"""The boxes that answers are typed into, on a student's page and in a preview alike."""

from dataclasses import dataclass

from django.http import QueryDict

from problems.base import Part, Preview
from problems.marks import Verdict

FIELD_PREFIX = "answer-"


@dataclass(frozen=True)
class Feedback:
    """What a page says about one answer. `tone` is a class in the style sheet."""

    tone: str
    heading: str
    typed: str
    message: str = ""


@dataclass(frozen=True, kw_only=True)
class AnswerBox:
    part: Part
    typed: str = ""
    reading: Preview | None = None
    feedback: tuple[Feedback, ...] = ()
    locked: bool = False
    attempts_left: int | None = None
    points: float | None = None
    tolerance: str = ""
    """From the engine's `tolerance_text`."""

    @property
    def field_name(self) -> str:
        return FIELD_PREFIX + self.part.name


def typed_answers(posted: QueryDict) -> dict[str, str]:
    """The raw text of each box in a posted form, by part."""
    names = (name for name in posted if name.startswith(FIELD_PREFIX))
    return {name.removeprefix(FIELD_PREFIX): posted.getlist(name)[-1] for name in names}


def verdict_feedback(typed: str, verdict: str, message: str, *, follow_through: bool) -> Feedback:
    if follow_through:
        tone, heading = "follow-through", "Follow-through"
    elif verdict == Verdict.CORRECT:
        tone, heading = "correct", "Correct"
    elif verdict == Verdict.INCORRECT:
        tone, heading = "incorrect", "Not correct"
    else:
        tone, heading = "invalid", "Could not be read"
    return Feedback(tone, heading, typed, message.removeprefix(f"{heading}.").strip())
