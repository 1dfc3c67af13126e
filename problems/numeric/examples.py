"""Checking that an author's examples can be read. The audit checks that they are right."""

from collections.abc import Mapping

from problems.errors import Misstated
from problems.files.document import DataPath
from problems.files.schema import did_you_mean
from problems.numeric.schema import NumericSpec
from problems.numeric.scope import Scope, faults_at
from problems.parts.options import option_named
from problems.parts.plan import ChoicePart, PartPlan
from problems.quantities import read_quantity


def check_examples(spec: NumericSpec, scope: Scope, parts: Mapping[str, PartPlan]) -> None:
    givens = {name: given for name, given in spec.givens.items() if not given.hidden}
    slots = {*spec.draw, *spec.cases}
    choices = {name: part for name, part in parts.items() if isinstance(part, ChoicePart)}
    # A name with a point in it is the engine's own.
    results = {name for name in scope.quantities if name not in givens and "." not in name}
    for index, example in enumerate(spec.examples):
        if missing := [
            name
            for name, given in givens.items()
            if name not in example.givens and (given.source or "").partition(".")[0] not in example.givens
        ]:
            raise Misstated(("examples", index, "givens"), f"This example lacks {', '.join(missing)}.")
        for section, allowed in (
            ("givens", givens.keys() | slots),
            ("answers", results | choices.keys()),
        ):
            for name, text in getattr(example, section).items():
                path = ("examples", index, section, name)
                if name not in allowed:
                    raise Misstated(path, f"{name} is not among the {section}.", did_you_mean(name, allowed))
                if section == "answers" and name in choices:
                    _check_option(choices[name], text, path)
                elif name not in slots:
                    with faults_at(path):
                        read_quantity(text, scope.kinds[name], decimal_mark="point")


def _check_option(part: ChoicePart, text: str, path: DataPath) -> None:
    if option_named(part, text) is None:
        advice = did_you_mean(text, [option.text for option in part.options]) or "Give the option's text."
        raise Misstated(path, f"“{text}” is not an option of {part.name}.", advice)
