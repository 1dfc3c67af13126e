"""Problems with variants, and what the engine makes of them. It uses only the engine's public names."""

from collections.abc import Mapping
from typing import Any

import yaml

import problems
from tools.releases.term import BUILT_IN, OWN_SOURCE, scaled

Json = dict[str, Any]

# Between them: a torque diagram, signed answers, and a root that is found numerically.
UNUSUAL = ("cantilever-two-torques", "sleeved-shaft-equal-share")


def chosen_sources() -> dict[str, str]:
    """The term's problems, some unusual ones, and one more for each type of figure that they lack."""
    bank = problems.builtin_sources()
    chosen = {
        yaml.safe_load(OWN_SOURCE)["id"]: OWN_SOURCE,
        **{slug: bank[slug] for slug in BUILT_IN + UNUSUAL},
    }
    drawn = set(map(_figure_type, chosen.values()))
    for slug, source in bank.items():
        if (figure := _figure_type(source)) not in drawn:
            drawn.add(figure)
            chosen[slug] = source
    return chosen


def _figure_type(source: str) -> str | None:
    return yaml.safe_load(source).get("figure", {}).get("type")


def sample(source: str) -> Json:
    problem = problems.loads(source)
    variants = {units: problem.variant(7, units) for units in ("si", "us")}
    inputs = {units: {"state": each.state, "typed": _typed(each)} for units, each in variants.items()}
    return {"compiled": problem.to_json(), "inputs": inputs, "facts": facts(problem, inputs)}


def _typed(variant: problems.Variant) -> dict[str, dict[str, str]]:
    keys = {part.name: variant.key_text(part.name) for part in variant.parts}
    typed = {"the key": keys, "nonsense": dict.fromkeys(keys, "?!")}
    for part in variant.parts:
        key = keys[part.name]
        if part.options:
            texts = [option.value for option in part.options]
        elif part.kind == "expression":
            texts = [f"2*({key})", f"({key})/16", f"3*({key})/3"]
        else:
            texts = [*(scaled(key, factor) for factor in (1.005, 1.03, 0.5, 2, 1000)), key.split()[0]]
        typed |= {f"{part.name} = {text}": {part.name: text} for text in texts}
    if keys.keys() == {"T_max", "D"}:
        typed["follow-through"] = {"T_max": scaled(keys["T_max"], 1.3**3), "D": scaled(keys["D"], 1.3)}
    return typed


def facts(problem: problems.Problem, inputs: Mapping[str, Json]) -> Json:
    variants = {
        units: _facts(problem.restore(each["state"]), each["typed"]) for units, each in inputs.items()
    }
    return {"id": problem.id, "title": problem.title, **variants}


def _facts(variant: problems.Variant, typed: Mapping[str, Mapping[str, str]]) -> Json:
    return {
        "givens": dict(variant.givens),
        "answers": dict(variant.answers),
        "parts": [
            {"name": part.name, "kind": part.kind, "options": [option.value for option in part.options]}
            for part in variant.parts
        ],
        "statement": variant.statement,
        "has figure": bool(variant.figure_svg),
        "has solution": bool(variant.solution and variant.solution_html),
        "hints": len(variant.hints_html),
        "marks": {
            name: {part: _mark(mark) for part, mark in variant.mark(answers).items()}
            for name, answers in typed.items()
        },
    }


def _mark(mark: problems.Mark) -> Json:
    return {
        "verdict": str(mark.verdict),
        "value": mark.value,
        "follow_through": mark.follow_through,
        # As keys, because a later release may know more mistakes.
        "mistakes": dict.fromkeys(mark.mistakes, True),
    }
