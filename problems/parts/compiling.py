"""From the entries of `ask` to numbers and choices. Formulas wait until the steps are solved."""

from collections.abc import Mapping, Sequence

import numpy as np

from problems.errors import Misstated
from problems.expressions import Values
from problems.expressions.evaluate import Value
from problems.files.document import DataPath
from problems.numeric.conditions import read_conditions
from problems.numeric.scope import Scope
from problems.parts.number_compiling import compile_number
from problems.parts.options import is_right
from problems.parts.plan import ChoicePart, NumberPart, OptionPlan
from problems.parts.schema import MAX_OPTIONS_SHOWN, OptionSpec, PartOptionSpec, PartSpec
from problems.typeset import check_prose

USUALLY_SHOWN = 4
_OTHERWISE = ("otherwise", "else")


def compile_parts(
    ask: Mapping[str, PartSpec], found: Sequence[str], scope: Scope
) -> dict[str, NumberPart | ChoicePart]:
    parts: dict[str, NumberPart | ChoicePart] = {}
    for name, spec in ask.items():
        check_prose(spec.label, ("ask", name))
        if spec.type == "number":
            parts[name] = compile_number(name, ask, found, scope)
        elif spec.type == "choice":
            parts[name] = _choice(name, spec, scope)
    return parts


def with_secrecy(part: NumberPart | ChoicePart, samples: Sequence[Values]) -> NumberPart | ChoicePart:
    """A key is shared if it comes out the same in all the draws of one unit system."""

    def is_constant(values: Values) -> bool:
        if isinstance(part, ChoicePart):
            return not any(np.ptp(np.asarray(is_right(each, part, values), int)) for each in part.options)
        # A key that may go in another's box can be tried there too.
        return any(_never_varies(values[name]) for name in (part.name, *part.swaps_with))

    return part.model_copy(update={"is_shared": any(map(is_constant, samples))})


def _never_varies(key: Value) -> bool:
    keys = np.atleast_1d(key)
    keys = keys[np.isfinite(keys)]
    return bool(keys.size and np.allclose(keys, keys[0], rtol=1e-9, atol=0))


def compile_options(entries: Sequence[tuple[DataPath, OptionSpec, bool]]) -> list[OptionPlan]:
    """Each entry has its place in the file, and whether it is right."""
    options = []
    seen: set[str] = set()
    for path, entry, right in entries:
        check_prose(entry.text, (*path, "text"))
        check_prose(entry.why, (*path, "why"))
        # Stored variants know an option by its wording, which has to survive being wrapped anew.
        text, *was = (" ".join(wording.split()) for wording in (entry.text, *entry.was))
        for wording in sorted(seen & {text, *was}):
            raise Misstated(path, f"“{wording}” is already an option.", "Remove or reword one.")
        seen |= {text, *was}
        options.append(OptionPlan(text=text, why=entry.why, right=right, was=tuple(was)))
    return options


def number_to_show(asked_for: int | None, wrong: int, path: DataPath) -> int:
    show = asked_for or min(USUALLY_SHOWN, wrong + 1)
    if wrong < show - 1:
        message = f"Showing {show} options takes {show - 1} wrong ones, and there are {wrong}."
        raise Misstated(path, message, "Add wrong options, or show fewer.")
    return show


def _choice(name: str, spec: PartSpec, scope: Scope) -> ChoicePart:
    path: DataPath = ("ask", name, "options")
    if name in scope.quantities:
        raise Misstated(path[:2], f"{name} is a quantity, so it cannot name a choice.", "Use another name.")
    if len(spec.options) < 2:
        raise Misstated(path, "A choice needs at least two options.")
    options = compile_options([((*path, i), each, each.right) for i, each in enumerate(spec.options)])
    right = sum(each.right for each in spec.options)
    if not any(each.when for each in spec.options):
        if not 0 < right < len(options):
            advice = "Give the right option “right: true”, or a condition such as “when: tau_1 > tau_2”."
            raise Misstated(path, "Every option is right." if right else "No option is ever right.", advice)
        show = number_to_show(spec.show, len(options) - right, ("ask", name, "show"))
        return ChoicePart(name=name, label=spec.label, weight=spec.weight, options=tuple(options), show=show)
    if right or spec.show or len(options) > MAX_OPTIONS_SHOWN:
        message = (
            f"With “when”, the numbers decide, and all the options (up to {MAX_OPTIONS_SHOWN}) are shown."
        )
        raise Misstated(path, message, "Leave out “right” and “show”.")
    tested = tuple(
        _with_test(option, written, (*path, index, "when"), scope)
        for index, (option, written) in enumerate(zip(options, spec.options, strict=True))
    )
    if sum(each.otherwise for each in tested) > 1 or not any(each.when for each in tested):
        raise Misstated(path, "One option may be “when: otherwise”, if another has a condition.")
    return ChoicePart(name=name, label=spec.label, weight=spec.weight, options=tested)


def _with_test(option: OptionPlan, spec: PartOptionSpec, path: DataPath, scope: Scope) -> OptionPlan:
    if len(spec.when) == 1 and spec.when[0].lower() in _OTHERWISE:
        return option.model_copy(update={"otherwise": True})
    when = tuple(condition for text in spec.when for condition in read_conditions(text, path, scope))
    return option.model_copy(update={"when": when})
