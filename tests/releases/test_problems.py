"""Each release's problem files, compiled problems and variant states give the same keys and marks."""

import pytest

import problems
from problems.files.compiling import compile_here
from tools.releases.samples import facts


@pytest.fixture(scope="module")
def samples(release):
    return release.json("problems.json.xz")


def check(release, samples, loaded):
    today = {slug: facts(problem, samples[slug]["inputs"]) for slug, problem in loaded.items()}
    release.check("problems", {slug: samples[slug]["facts"] for slug in loaded}, today)


def test_compiled_problems(release, samples):
    check(release, samples, {slug: problems.from_json(each["compiled"]) for slug, each in samples.items()})


def test_compiled_problems_can_be_stored_again(release, samples):
    stored = {slug: problems.from_json(each["compiled"]).to_json() for slug, each in samples.items()}
    check(release, samples, {slug: problems.from_json(each) for slug, each in stored.items()})


def test_a_problem_file_of_each_type(release, samples):
    """Compiled here, because `load` starts a process for each file."""
    first = {each["compiled"]["type"]: slug for slug, each in reversed(samples.items())}
    assert first.keys() >= {"numeric", "symbolic", "choice"}
    sources = {slug: release.read(f"problems/{slug}.yaml").decode() for slug in first.values()}
    check(release, samples, {slug: compile_here(source) for slug, source in sources.items()})


@pytest.mark.slow
def test_every_problem_file(release, samples):
    check(
        release, samples, {slug: problems.load(release.folder / f"problems/{slug}.yaml") for slug in samples}
    )
