"""Problems from across a course, model-written from the manual alone, each with its own worked example."""

import json
from xml.etree import ElementTree

import pytest

import problems
from problems.audit import audit
from problems.files.compiling import compile_here
from problems.numeric.branching import WRONG_BRANCH
from tests.services import DATA

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("path", sorted((DATA / "textbook").glob("*.yaml")), ids=lambda path: path.stem)
def test_it_passes_the_audit_and_survives_storage(path):
    compiled = compile_here(path.read_text(encoding="utf-8"))
    problem = problems.from_json(json.loads(json.dumps(compiled.to_json(), sort_keys=True)))
    assert problem.plan.examples
    assert audit(problem).findings == ()
    assert (WRONG_BRANCH in problem.plan.mistakes) == any(step.branches for step in problem.plan.steps)
    for units in problem.unit_systems:
        drawn = compiled.variant(5, units)
        variant = problem.restore(json.loads(json.dumps(drawn.state, sort_keys=True)))
        marks = variant.mark({name: drawn.key_text(name) for name in problem.part_names})
        assert {mark.verdict for mark in marks.values()} == {"correct"}
        assert (variant.statement_html, variant.solution_html) == (drawn.statement_html, drawn.solution_html)
        markup = "".join([variant.statement_html, variant.solution_html, *variant.hints_html])
        assert ElementTree.fromstring(f"<div>{markup}</div>").find(".//ol") is not None
