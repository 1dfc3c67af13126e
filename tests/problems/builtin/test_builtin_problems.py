"""Every built-in problem, against the worked examples and through the full audit."""

import json
from xml.etree import ElementTree

import pytest

import problems
from problems.audit import audit
from problems.builtin import topics_in
from problems.laws import laws, mistakes
from problems.numeric.branching import WRONG_BRANCH
from problems.quantities import read_quantity
from tests.problems.builtin.independent.measuring import close_to
from tests.services import DATA
from tools.generate_docs import pages

REFERENCE = {
    entry["id"]: entry for entry in json.loads((DATA / "worked-examples.json").read_bytes())["problems"]
}
BANK = problems.builtin_bank()
each_numeric_problem = pytest.mark.parametrize("problem_id", REFERENCE)


def test_the_reference_is_whole():
    with_examples = {problem_id for problem_id, entry in REFERENCE.items() if entry["examples"]}
    assert with_examples == {problem_id for problem_id in BANK if BANK[problem_id].type == "numeric"}


def test_topics_are_the_folders_in_their_stated_order(tmp_path):
    folders = {"new-topic": None, "beams": 'title = "Bending"\norder = 2', "shafts": "order = 1"}
    for name, about in folders.items():
        (tmp_path / name).mkdir()
        (tmp_path / name / "problem.yaml").touch()
        if about:
            (tmp_path / name / "topic.toml").write_text(about)
    (tmp_path / "empty").mkdir()
    (tmp_path / ".DS_Store").touch()
    assert list(topics_in(tmp_path).items()) == [
        ("shafts", "Shafts"),
        ("beams", "Bending"),
        ("new-topic", "New topic"),
    ]


@each_numeric_problem
def test_worked_examples_are_reproduced_and_carried_in_the_file(problem_id):
    problem = BANK[problem_id]
    assert (problem.id, problem.topic) == (problem_id, REFERENCE[problem_id]["topic"])
    quantities = problem.plan.quantities
    carried = [problem.solve(example.givens) for example in problem.plan.examples]
    for example in REFERENCE[problem_id]["examples"]:
        expected = {
            name: read_quantity(text, quantities[name].kind).value if name in quantities else text
            for name, text in example["answers"].items()
        }
        assert problem.solve(example["givens"]) == close_to(expected, 1e-5)
        assert close_to(expected, 1e-5) in carried


@each_numeric_problem
@pytest.mark.slow
def test_the_audit_finds_nothing_and_mistakes_of_its_own_are_recognised(problem_id):
    report = audit(BANK[problem_id])
    assert [str(finding) for finding in report.findings] == []
    assert len(report.systems[0].mistakes) >= 3


@each_numeric_problem
@pytest.mark.parametrize("units", problems.UNIT_SYSTEMS)
@pytest.mark.slow
def test_a_variant_is_shown_stored_marked_and_explained(problem_id, units):
    problem = BANK[problem_id]
    variant = problem.variant(11, units)
    stored = problems.from_json(json.loads(json.dumps(problem.to_json(), sort_keys=True))).restore(
        variant.state
    )
    assert (stored.answers, stored.figure_svg, stored.solution) == (
        variant.answers,
        variant.figure_svg,
        variant.solution,
    )
    assert "{" not in variant.statement
    for html in (variant.statement_html, variant.solution_html, *variant.hints_html):
        ElementTree.fromstring(f"<div>{html}</div>")
    for decimal_mark in ("auto", "point", "comma"):
        keys = {name: variant.key_text(name, decimal_mark=decimal_mark) for name in problem.part_names}
        assert {mark.verdict for mark in variant.mark(keys, decimal_mark=decimal_mark).values()} == {
            "correct"
        }


def test_every_law_and_every_mistake_is_used():
    plans = [BANK[problem_id].plan for problem_id in REFERENCE]
    assert set(laws()) == {law for plan in plans for step in plan.steps for law in step.laws}
    # The engine adds this one to any step with branches, as tests/problems/test_textbook.py shows.
    assert set(mistakes()) - {WRONG_BRANCH} <= {mistake for plan in plans for mistake in plan.mistakes}


def test_the_generated_docs_are_current():
    stale = [path.name for path, text in pages().items() if path.read_text(encoding="utf-8") != text]
    assert stale == [], "Run python tools/generate_docs.py"
