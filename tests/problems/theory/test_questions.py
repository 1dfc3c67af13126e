"""The built-in theory questions."""

import json
import random
import re
from collections import Counter
from xml.etree import ElementTree

import pytest

import problems
from problems.audit import audit
from problems.files.compiling import compile_here
from problems.parts.options import draw_options
from tests.services import ROOT

TYPES = {
    problem_id: found[1]
    for problem_id, source in problems.builtin_sources().items()
    if (found := re.search("^type: (symbolic|choice)$", source, re.MULTILINE))
}
BANK = problems.builtin_bank()


def test_there_are_enough_of_each_type():
    counts = Counter(TYPES.values())
    assert counts["symbolic"] >= 20
    assert counts["choice"] >= 16


@pytest.mark.parametrize("problem_id", TYPES)
def test_it_passes_the_audit(problem_id):
    problem = BANK[problem_id]
    assert (problem.id, problem.tags[0]) == (problem_id, "theory")
    assert audit(problem, variants=500).findings == ()


@pytest.mark.parametrize("problem_id", TYPES)
def test_it_survives_storage_that_reorders_keys(problem_id):
    def stored(data):
        return json.loads(json.dumps(data, sort_keys=True))

    variant = BANK[problem_id].variant(5)
    restored = problems.from_json(stored(BANK[problem_id].to_json())).restore(stored(variant.state))
    for shown in ("parts", "statement_html", "solution", "answers"):
        assert getattr(restored, shown) == getattr(variant, shown)
    assert {mark.verdict for mark in restored.mark(variant.answers).values()} == {"correct"}


@pytest.mark.parametrize("problem_id", TYPES)
def test_its_pages_are_well_formed_and_typeset(problem_id):
    variant = BANK[problem_id].variant(5)
    html = "".join([variant.statement_html, *variant.hints_html, variant.solution_html])
    assert "$" not in "".join(ElementTree.fromstring(f"<div>{html}</div>").itertext())


@pytest.mark.parametrize("problem_id", [name for name, kind in TYPES.items() if kind == "choice"])
@pytest.mark.parametrize("pick", [max, min])
def test_picking_by_length_is_little_better_than_guessing(problem_id, pick):
    chance = random.Random(0)
    [part] = BANK[problem_id].asked
    picks = [pick(draw_options(part, chance), key=lambda option: len(option.text)) for _ in range(1000)]
    assert sum(option.right for option in picks) < 400


@pytest.mark.parametrize("problem_id", ["formula-hollow-section", "concept-wahl-factor"])
def test_an_authors_copy_compiles_in_the_child_process(problem_id):
    assert problems.loads(BANK[problem_id].source).to_json() == BANK[problem_id].to_json()


def test_the_samples_in_the_guide_pass_the_audit():
    guide = (ROOT / "docs" / "theory-questions.md").read_text(encoding="utf-8")
    samples = re.findall("```yaml\n(.*?)```", guide, re.DOTALL)
    assert [audit(compile_here(sample), variants=100).findings for sample in samples] == [(), ()]
