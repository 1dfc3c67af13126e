"""Making a quiz file, within limits, and saying how it falls short of what was asked for."""

import math
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from mechgrade.quizfiles import canvas, moodle
from mechgrade.quizfiles.drawing import IS_A_FORMULA, Request, State, markable_parts, questions_of
from mechgrade.quizfiles.number_fields import Entry
from mechgrade.quizfiles.questions import NotExportable, Place, Question, Quiz, QuizError, Variants
from problems import Problem

MAX_PROBLEMS = 200
DEFAULT_VARIANTS = 20
LAST_SEED = 999_999
_UNIT_NAMES = {"si": "SI", "us": "US units"}


@dataclass(frozen=True)
class Format:
    label: str
    extension: str
    media_type: str
    entry: Entry
    write: Callable[[Quiz], bytes]
    check: Callable[[Question], None] = lambda question: None


FORMATS = {
    "moodle": Format("Moodle XML", "xml", "application/xml", moodle.ENTRY, moodle.write),
    "canvas": Format("Canvas (QTI 1.2)", "zip", "application/zip", canvas.ENTRY, canvas.write, canvas.check),
}


def check_problem_count(count: int) -> None:
    """For use before the problems are loaded, which can be slow."""
    if count > MAX_PROBLEMS:
        raise QuizError(f"A file holds at most {MAX_PROBLEMS} problems, not {count:,}.")


@dataclass(frozen=True)
class Limits:
    variants: int
    """Of each problem."""
    variants_in_all: int
    megabytes: int
    """Of text and figures, before they are encoded."""
    seconds: float = math.inf

    def check(self, problem_count: int, count: int) -> None:
        if not 1 <= count <= self.variants:
            raise QuizError(f"Ask for 1 to {self.variants:,} variants of each problem.")
        check_problem_count(problem_count)
        if problem_count * count > self.variants_in_all:
            raise QuizError(
                f"A file holds at most {self.variants_in_all:,} variants in all. With {problem_count} "
                f"problems, ask for at most {self.variants_in_all // problem_count} of each."
            )


@dataclass(frozen=True)
class Pool:
    name: str
    draw: int


@dataclass(frozen=True)
class Source:
    """A problem to export."""

    problem: Problem
    points: float | None = None
    """Without it, one for each part, or as their weights are."""
    pool: Pool | None = None
    taken: Iterable[State] = ()
    """Variants whose numbers must not be given away."""
    left_out_because: str = ""


@dataclass(frozen=True)
class QuizFile:
    content: bytes
    name: str
    media_type: str
    quiz: Quiz
    shortfalls: tuple[str, ...]
    """A sentence for each problem that is left out or has too few variants, and each pool that differs."""

    @property
    def summary(self) -> str:
        problems = [problem for place in self.quiz.places for problem in place.problems]
        variants = sum(len(problem.questions) for problem in problems)
        return f"{_counted(variants, 'variant')} of {_counted(len(problems), 'problem')}"


def export(
    sources: Sequence[Source], format_name: str, request: Request, limits: Limits, title: str = ""
) -> QuizFile:
    """Raises QuizError past a limit, or if no problem at all can be exported."""
    wanted = [each for each in sources if not each.left_out_because and markable_parts(each.problem)]
    limits.check(len(wanted), request.count)
    file_format, budget = FORMATS[format_name], _Budget(limits)
    drawn, shortfalls = [], []
    for source in sources:
        called = f"“{source.problem.title}” ({source.problem.id})"
        try:
            questions = tuple(_questions(source, file_format, request, budget))
        except NotExportable as reason:
            shortfalls.append(f"{called} is left out: {reason}.")
            continue
        drawn.append((source, Variants(source.problem.title, questions)))
        shortfalls += _differences(source.problem, called, request)
        if len(questions) < request.count:
            found = _counted(len(questions), "variant")
            shortfalls.append(f"{called} has {found}, not {request.count}: no more could be found.")
    if not drawn:
        raise QuizError(" ".join(["There is nothing to export.", *shortfalls]))
    title = title or (sources[0].problem.title if len(sources) == 1 else "Mechanics of materials")
    quiz = Quiz(f"{title} ({_UNIT_NAMES[request.units]})", tuple(_places(drawn)))
    shortfalls += _pool_differences(drawn, splits_parts=format_name == "canvas")
    name = f"{title}.{file_format.extension}"
    return QuizFile(file_format.write(quiz), name, file_format.media_type, quiz, tuple(shortfalls))


def _differences(problem: Problem, called: str, request: Request) -> Iterator[str]:
    exported = markable_parts(problem)
    for part in problem.asked:
        if part not in exported:
            yield (
                f"The part “{part.plain_label}” of {called} is left out: {IS_A_FORMULA}. "
                "The other parts share its points."
            )
    if (units := problem.units_for(request.units)) != request.units:
        yield f"{called} is in {_UNIT_NAMES[units]}, as it has no other unit system."


class _Budget:
    def __init__(self, limits: Limits) -> None:
        self._limits, self._size, self._deadline = limits, 0, time.monotonic() + limits.seconds

    def spend(self, size: int) -> None:
        self._size += size
        advice = "Ask for fewer variants, or fewer problems."
        if self._size > self._limits.megabytes * 10**6:
            raise QuizError(f"The questions would take more than {self._limits.megabytes} MB. {advice}")
        if time.monotonic() > self._deadline:
            raise QuizError(
                f"The file would take more than {self._limits.seconds:g} seconds to make. {advice}"
            )


def _questions(source: Source, file_format: Format, request: Request, budget: _Budget) -> Iterator[Question]:
    if source.left_out_because:
        raise NotExportable(source.left_out_because)
    budget.spend(0)
    for question in questions_of(source.problem, request, file_format.entry, source.taken):
        file_format.check(question)
        text = len(question.statement_html) + len(question.solution_html)
        # Canvas repeats the text for each part.
        budget.spend(len(question.figure_svg) + text * len(question.fields))
        yield question


_Drawn = Sequence[tuple[Source, Variants]]


def _places(drawn: _Drawn) -> Iterator[Place]:
    """Neither LMS can draw several different problems, so a pool is dealt out into a set for each draw."""
    for source, variants in drawn:
        points = float(sum(variants.weights) if source.points is None else source.points)
        if source.pool is None:
            yield Place(variants.title, points, (variants,))
        elif (members := _members(drawn, source.pool))[0] is variants:
            count = min(source.pool.draw, len(members))
            for index in range(count):
                dealt = members[index::count]
                title = source.pool.name + (f", draw {index + 1}" if count > 1 else "")
                yield Place(title if len(dealt) > 1 else dealt[0].title, points, dealt)


def _members(drawn: _Drawn, pool: Pool) -> tuple[Variants, ...]:
    return tuple(variants for source, variants in drawn if source.pool == pool)


def _pool_differences(drawn: _Drawn, *, splits_parts: bool) -> Iterator[str]:
    for pool in dict.fromkeys(source.pool for source, _ in drawn if source.pool):
        members = _members(drawn, pool)
        if len(members) < pool.draw:
            yield f"{pool.name} gives each student {_counted(len(members), 'problem')}, not {pool.draw}."
        elif 1 < pool.draw < len(members):
            yield f"{pool.name} is split into {pool.draw} sets, and each student gets one problem from each."
        if splits_parts and len(members) > pool.draw and any(each.part_count > 1 for each in members):
            yield f"In {pool.name}, a student may get parts of different problems from Canvas."
            if len({each.weights for each in members}) > 1 and any(max(each.weights) > 1 for each in members):
                yield f"In {pool.name}, parts weigh the same if their problems’ weights differ."


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
