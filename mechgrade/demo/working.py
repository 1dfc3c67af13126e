"""The working that a simulated student writes."""

import math
from collections.abc import Mapping

import problems
from problems.quantities import format_quantity


def written_out(drawn: problems.Variant, values: Mapping[str, float]) -> str:
    """A line for each quantity that the steps find, with the values that the student reached."""
    display = drawn.display
    found = (name for step in drawn.plan.steps for name in step.finds if name.isidentifier())
    return "\n".join(
        f"{name} = {format_quantity(values[name], display.kind(name), unit=display.unit(name), figures=4)}"
        for name in found
        if math.isfinite(values.get(name, math.nan))
    )
