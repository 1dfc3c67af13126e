"""What a class's work says about the class and about the problems. Queries do not grow with the class."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from mechgrade.courses.models import Assignment, Course, Enrolment, Item
from mechgrade.courses.scoring import part_points
from mechgrade.grading.models import Variant
from mechgrade.grading.scores import AssignmentScore, Scores
from mechgrade.reports import doubts, statistics
from mechgrade.reports.answers import PartAnswers, class_answers, part_labels
from mechgrade.reports.doubts import Doubt
from mechgrade.reports.statistics import Attempts, Discrimination, Distribution, MistakeCount
from mechgrade.reports.wrong_steps import WrongStep, wrong_steps
from problems import ProblemError

STUCK_AFTER = 3

_Answers = Mapping[tuple[int, str], PartAnswers]
_States = Mapping[int, Mapping[str, object]]


@dataclass(frozen=True)
class PartInsight:
    name: str
    label: str
    attempts: Attempts | None
    """None until somebody has answered."""
    discrimination: Discrimination
    """Of being right at the first attempt."""
    doubt: Doubt | None
    points: float


@dataclass(frozen=True)
class ProblemInsight:
    item: Item
    students: int
    mean_share: float | None
    """Its difficulty: the mean score as a share of its points, so that lower is harder."""
    discrimination: Discrimination
    parts: tuple[PartInsight, ...]
    mistakes: tuple[MistakeCount, ...]
    wrong_steps: tuple[WrongStep, ...]
    """Where students' working first goes wrong."""

    @property
    def is_in_doubt(self) -> bool:
        return any(part.doubt for part in self.parts)


@dataclass(frozen=True)
class Sticking:
    item: Item
    variant_id: int
    attempts: int
    last_mistake: str


@dataclass(frozen=True)
class StuckStudent:
    student: Enrolment
    problems: tuple[Sticking, ...]


@dataclass(frozen=True)
class AssignmentInsight:
    assignment: Assignment
    class_size: int
    scores: Distribution | None
    problems: tuple[ProblemInsight, ...]
    mistakes: tuple[MistakeCount, ...]
    stuck: tuple[StuckStudent, ...]


@dataclass(frozen=True)
class CourseInsight:
    class_size: int
    scores: Distribution | None
    """Each student's share of the points of the counted assignments that they have a score for."""
    assignments: tuple[AssignmentInsight, ...]
    mistakes: tuple[MistakeCount, ...]
    stuck: tuple[StuckStudent, ...]


def assignment_insight(
    assignment: Assignment, students: Sequence[Enrolment] | None = None
) -> AssignmentInsight:
    """For staff. Give `students` for a part of the class."""
    return _insight(assignment.course, [assignment], students).assignments[0]


def course_insight(
    course: Course,
    students: Sequence[Enrolment] | None = None,
    *,
    assignments: Sequence[Assignment] | None = None,
) -> CourseInsight:
    """For staff. Give `students` for a part of the class. Without `assignments`, it is of all but drafts."""
    if assignments is None:
        assignments = list(course.assignments.filter(is_draft=False))
    return _insight(course, assignments, students)


def _insight(
    course: Course, assignments: Sequence[Assignment], students: Sequence[Enrolment] | None
) -> CourseInsight:
    people = {student.pk: student for student in (course.students() if students is None else students)}
    results = Scores(assignments, students)
    answers = class_answers(assignments, people)
    states, steps = _states_to_compare(answers), wrong_steps(assignments, people)
    found = []
    earned: dict[int, list[tuple[float, float]]] = defaultdict(list)
    for assignment in assignments:
        its_results = [results.of(assignment.pk, pk) for pk in people]
        points = assignment.points
        scores = {each.student_id: score for each in its_results if (score := each.score) is not None}
        if assignment.counts_in_total:
            for student, score in scores.items():
                earned[student].append((score, points))
        items = list(assignment.items.all())
        marks = _scores_by_item(items, its_results)
        analysed = tuple(_problem(item, marks, answers, states, steps.get(item.pk, ())) for item in items)
        found.append(
            AssignmentInsight(
                assignment=assignment,
                class_size=len(people),
                scores=_distribution([[(score, points)] for score in scores.values()]),
                problems=analysed,
                mistakes=_mistakes(items, answers),
                stuck=_by_student(people, _stickings(analysed, marks, answers)),
            )
        )
    stickings = ((each.student.pk, at) for one in found for each in one.stuck for at in each.problems)
    return CourseInsight(
        class_size=len(people),
        scores=_distribution(list(earned.values())),
        assignments=tuple(found),
        mistakes=_mistakes([each.item for one in found for each in one.problems], answers),
        stuck=_by_student(people, stickings),
    )


def _distribution(students: Sequence[Sequence[tuple[float, float]]]) -> Distribution | None:
    shares = (_share(each) for each in students)
    return statistics.distribution([share for share in shares if share is not None])


def _share(scores: Sequence[tuple[float, float]]) -> float | None:
    """From (score, points) pairs."""
    out_of = sum(points for _, points in scores)
    return sum(score for score, _ in scores) / out_of if out_of else None


_Scores = Mapping[int, Mapping[int, tuple[float, float]]]
"""By student, then by item: the score, and what it is out of. Voided problems are not in it."""


def _scores_by_item(items: Sequence[Item], results: Sequence[AssignmentScore]) -> _Scores:
    points = {item.pk: item.points for item in items if not item.void}
    return {
        result.student_id: {
            pk: (each.score, points[pk])
            for pk, each in result.opened.items()
            if each.score is not None and pk in points
        }
        for result in results
    }


def _problem(
    item: Item, scores: _Scores, answers: _Answers, states: _States, steps: tuple[WrongStep, ...]
) -> ProblemInsight:
    own = {student: each[item.pk][0] for student, each in scores.items() if item.pk in each}
    others = {who: _share([pair for pk, pair in scores[who].items() if pk != item.pk]) for who in own}
    rest = {student: share for student, share in others.items() if share is not None}
    parts, answered = [], set[int]()
    points = part_points(item.version.load(), item.points)
    for name, label in part_labels(item.version.load()).items():
        given = answers.get((item.pk, name), PartAnswers())
        histories = list(given.histories.values())
        answered.update(given.histories)
        pairs = [(float(each[0].right), rest[who]) for who, each in given.histories.items() if who in rest]
        doubt = (
            None
            if item.void
            else (
                doubts.agreed_ratio(_ratios(item, name, given, states), len(histories))
                or doubts.shared_mistake(histories)
                or doubts.nobody_right(histories)
            )
        )
        parts.append(
            PartInsight(
                name,
                label,
                statistics.attempts(histories),
                statistics.discrimination(pairs),
                doubt,
                points[name],
            )
        )
    return ProblemInsight(
        item=item,
        students=len(answered if item.void else own),
        mean_share=fmean(own.values()) / item.points if own and item.points else None,
        discrimination=statistics.discrimination([(own[student], rest[student]) for student in rest]),
        parts=tuple(parts),
        mistakes=_mistakes([item], answers),
        wrong_steps=steps,
    )


def _states_to_compare(answers: _Answers) -> _States:
    """Keys are worked out only where enough answers are unexplained for them to matter."""
    items = {
        item_id
        for (item_id, _), given in answers.items()
        if doubts.enough_agree(len(given.unexplained), len(given.histories))
    }
    return dict(Variant.objects.filter(item__in=items).values_list("pk", "state"))


def _ratios(item: Item, part: str, given: PartAnswers, states: _States) -> list[float]:
    if not doubts.enough_agree(len(given.unexplained), len(given.histories)):
        return []
    try:
        drawn = item.version.load().restore_many([states[given.first_variants[s]] for s in given.unexplained])
    except ProblemError:
        # Marking has flagged such a variant for the instructor already.
        return []
    keys = (variant.answers[part] for variant in drawn)
    pairs = zip(given.unexplained.values(), keys, strict=True)
    return [value / key for value, key in pairs if isinstance(key, float) and key]


def _mistakes(items: Sequence[Item], answers: _Answers) -> tuple[MistakeCount, ...]:
    wanted = {item.pk for item in items}
    given = [each.everything for (item_id, _), each in answers.items() if item_id in wanted]
    made = (
        (student, label)
        for part in given
        for student, history in part.items()
        for answer in history
        for label in answer.mistakes
    )
    return statistics.commonest_mistakes(made, len({student for part in given for student in part}))


def _stickings(
    problems: Sequence[ProblemInsight], scores: _Scores, answers: _Answers
) -> Iterator[tuple[int, Sticking]]:
    for problem in problems:
        item = problem.item
        if problem.is_in_doubt or item.void or item.assignment.policy.whole_sheets:
            continue
        stuck: dict[int, Sticking] = {}
        for part in item.version.load().asked:
            limit = item.assignment.policy.for_part(part).max_attempts
            enough = max(2, min(STUCK_AFTER, limit or STUCK_AFTER))
            given = answers.get((item.pk, part.name), PartAnswers())
            for student, tried in given.everything.items():
                if len(tried) < enough or tried[-1].follows or any(answer.right for answer in tried):
                    continue
                score, points = scores[student].get(item.pk, (0.0, item.points))
                if not 0 < points <= score:
                    mistake = next(iter(tried[-1].mistakes), "")
                    stuck.setdefault(
                        student, Sticking(item, given.last_variants[student], len(tried), mistake)
                    )
        yield from stuck.items()


def _by_student(
    people: Mapping[int, Enrolment], stickings: Iterator[tuple[int, Sticking]]
) -> tuple[StuckStudent, ...]:
    grouped = defaultdict(list)
    for student, sticking in stickings:
        grouped[student].append(sticking)
    stuck = (StuckStudent(student, tuple(grouped[pk])) for pk, student in people.items() if pk in grouped)
    return tuple(sorted(stuck, key=lambda each: -len(each.problems)))
