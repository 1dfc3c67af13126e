"""What an assignment's rules will mean for a student, in sentences for the form."""

from collections.abc import Iterator, Sequence

from django.template.defaultfilters import pluralize
from django.utils.text import get_text_list

from mechgrade.bank.models import ProblemVersion
from mechgrade.courses.policy import Mode, Policy
from mechgrade.courses.templatetags.display import percent
from mechgrade.courses.warnings import guessed_share, option_counts

ORDINALS = ("first", "second", "third", "fourth")


def meaning(policy: Policy, versions: Sequence[ProblemVersion]) -> list[str]:
    if policy.mode == Mode.PAPER:
        return ["Students see nothing online until you release the results."]
    if policy.mode == Mode.EXAM:
        return [*_exam(policy), *_method(policy)]
    lines = [_attempts(policy), _lateness(policy), *_method(policy)]
    if policy.mode == Mode.PRACTICE:
        return [*lines, "Practice is left out of the course total."]
    counts = sorted({count for version in versions for count in option_counts(version)})
    if counts and policy.choice_attempts:
        lines.append(
            f"A choice question has {policy.choice_attempts} attempt{pluralize(policy.choice_attempts)}."
        )
    for options in counts:
        share = percent(round(guessed_share(policy, options), 2))
        lines.append(f"Guessing at a question with {options} options earns {share} on average.")
    return lines


def _exam(policy: Policy) -> Iterator[str]:
    if not policy.time_limit:
        yield "Each student has from their start until it closes."
        return
    yield f"Each student has {policy.time_limit} minutes from their start, but never past closing."
    if policy.opens_at and policy.closes_at:
        window = round((policy.closes_at - policy.opens_at).total_seconds() / 60)
        if 0 < window < policy.time_limit:
            yield f"It is open for only {window} minutes, so nobody gets the whole time."


def _method(policy: Policy) -> Iterator[str]:
    if policy.method_credit:
        yield f"A wrong or blank part earns up to {percent(policy.method_credit)} for its working."


def _attempts(policy: Policy) -> str:
    if policy.max_attempts == 1:
        return "There is one attempt at each part."
    if not policy.attempt_penalty:
        return "A right answer earns full marks, whichever attempt it is."
    shares = [
        f"{percent(max(0.0, 1 - policy.attempt_penalty * earlier))} at the {ordinal}"
        for earlier, ordinal in enumerate(ORDINALS[: policy.max_attempts])
    ]
    shares[0] += " attempt"
    return f"A right answer earns {get_text_list(list(shares), 'and')}."


def _lateness(policy: Policy) -> str:
    if not policy.due_at:
        ending = "Answers are accepted until it closes" if policy.closes_at else "It never closes"
        return f"{ending}, and with no due time nothing is late."
    if policy.closes_at == policy.due_at:
        return "No answer is accepted after the due time."
    cost = f"loses {percent(policy.late_penalty)}" if policy.late_penalty else "loses nothing"
    until = "until it closes" if policy.closes_at else "however late it is, since there is no closing time"
    return f"An answer after the due time {cost}, and is accepted {until}."
