"""A student's work, in few words."""

from mechgrade.courses.editing import update_assignment
from mechgrade.grading import jobs
from mechgrade.grading.actions import submit
from mechgrade.grading.models import Variant
from mechgrade.grading.regrading import start_dry_run, start_regrade
from tests.services import drain

SI_UNITS = {"D": "m", "T_max": "N*m", "T_mean": "N*m"}


def times_key(variant, part, factor):
    return f"{variant.restore().answers[part] * factor:.9g} {SI_UNITS[part]}"


def working_for(variant, *lines):
    """Each line gives a quantity its true value or, as (name, factor), a multiple of that."""
    values = variant.restore().display.values
    pairs = (line if isinstance(line, tuple) else (line, 1) for line in lines)
    return "\n".join(f"{name} = {values[name] * factor:.6g} {SI_UNITS[name]}" for name, factor in pairs)


def send(variant, *, at=None, working=None, **parts):
    """Submit text, or multiples of the key. Returns what became of each part."""
    answers = {
        part: given if isinstance(given, str) else times_key(variant, part, given)
        for part, given in parts.items()
    }
    submission = submit(variant, answers, by=variant.enrolment.user, working=working, received_at=at)
    return {mark.part: outcome(mark) for mark in submission.marks.all()}


def outcome(mark):
    if mark.attempt is None:
        return mark.status
    return f"{'follows' if mark.follow_through else mark.verdict} {mark.attempt}"


def score(variant):
    return Variant.objects.get(pk=variant.pk).score


def set_policy(variant, **changes):
    variant.item.assignment = update_assignment(variant.item.assignment, **changes)


def finish(job):
    drain(lambda: jobs.advance(job.pk))
    job.refresh_from_db()
    return job


def instructor(variant):
    return variant.item.assignment.course.enrolments.earliest("pk").user


def regrade(variant, **choice):
    return finish(start_regrade(variant.item.assignment, by=instructor(variant), **choice))


def dry_run(variant):
    return finish(start_dry_run(variant.item.assignment, by=instructor(variant)))


def log(variant):
    return list(variant.score_changes.values_list("cause", "before", "after", "by__username"))
