"""Which steps of a theory question's derivation a part needs, and which of them governs."""

import re

from problems.parts.plan import AnyPart, DerivationStep, FormulaPart
from problems.plan import Plan

_NAME = re.compile(r"[A-Za-z]\w*")
_SECTION_PROPERTY = re.compile(r"[AIJ](_\w+)?")
# A reason that only sets a task states no principle.
_ERRAND = re.compile(r"(Find|Start|Write|Work out|Calculate|Compute)\b")


def reasons_for(plan: Plan, part: AnyPart) -> list[int]:
    """Indices into the derivation: the governing step, and then the others in order."""
    steps = plan.derivation
    arrivals = {each.name: _arrival(plan, each) for each in plan.asked}
    if (last := arrivals[part.name]) is None:
        # Nothing tells which steps are this part's.
        last, needed = len(steps), list(range(len(steps)))
    else:
        needed = _leading_to(steps[: last + 1], {each for each in arrivals.values() if each is not None})
    before = max((each for each in arrivals.values() if each is not None and each < last), default=-1)
    own = [index for index in needed if index > before] or needed
    governing = next((index for index in own if not _is_preliminary(steps[index])), None)
    return sorted(needed, key=lambda index: index != governing)


def _subjects(step: DerivationStep) -> set[str]:
    return {line.partition("=")[0].strip() for line in step.working}


def _arrival(plan: Plan, part: AnyPart) -> int | None:
    name = part.stands_for or part.name if isinstance(part, FormulaPart) else None
    return max((i for i, step in enumerate(plan.derivation) if name in _subjects(step)), default=None)


def _leading_to(steps: tuple[DerivationStep, ...], arrivals: set[int]) -> list[int]:
    """A step that only answers an earlier part is left out, unless a later one uses that answer."""
    needed, used = list[int](), set[str]()
    for index, step in reversed(list(enumerate(steps))):
        if not needed or index not in arrivals or _subjects(step) & used:
            needed.insert(0, index)
            used.update(_NAME.findall(" ".join(step.working)))
    return needed


def _is_preliminary(step: DerivationStep) -> bool:
    subjects = _subjects(step)
    return bool(_ERRAND.match(step.why) or (subjects and all(map(_SECTION_PROPERTY.fullmatch, subjects))))
