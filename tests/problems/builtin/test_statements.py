"""Statements and solutions agree with their own numbers."""

import re

import numpy as np
import pytest

from problems import UNIT_SYSTEMS, builtin_bank, builtin_sources

SOURCES = {name: " ".join(source.split()) for name, source in builtin_sources().items()}
LIMITED = [name for name, source in SOURCES.items() if "may not exceed {tau=}" in source]
ROUNDED = [name for name, source in SOURCES.items() if "law: round-up" in source]


@pytest.mark.parametrize("name", LIMITED)
def test_no_shear_stress_that_is_asked_for_passes_the_stated_limit(name):
    problem = builtin_bank()[name]
    asked = [part for part in problem.plan.numbers_by_name if part.startswith("tau")]
    for units in UNIT_SYSTEMS:
        values = problem.draw(200, 0, units).draws.values
        assert [part for part in asked if np.any(values[part] > values["tau"] * (1 + 1e-9))] == []


@pytest.mark.parametrize("name", ROUNDED)
def test_a_count_is_rounded_up_to_keep_a_limit_or_the_statement_says_what_gives_way(name):
    statement = " ".join(builtin_bank()[name].variant(1).statement.split())
    if re.search("is to (have|reach)", statement):
        assert "hold for the exact number" in statement
    else:
        assert re.search("exceed|allowable|at least|limit", statement)


@pytest.mark.parametrize(
    "name", ["fixed-ends-diameters", "fixed-ends-two-segments", "fixed-ends-both-at-limit"]
)
def test_a_size_that_the_diagram_draws_negative_is_explained(name):
    assert (
        "the size of the torque in BC. It is drawn negative" in builtin_bank()[name].variant(1).solution_html
    )


def test_torques_that_were_worked_with_signs_need_no_explaining():
    assert "drawn negative" not in builtin_bank()["fixed-ends-three-segments"].variant(1).solution_html
