"""Answers as students type them, each with the verdict that it must get at 1 %."""

import json

import pytest

from problems.checking import check
from tests.services import DATA

CASES = json.loads((DATA / "typed-answers.json").read_text("utf-8"))["cases"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['kind']}:{case['typed']}")
def test_verdict(case):
    mark = check(case["typed"], case["key"], case["kind"])
    assert mark.verdict == case["verdict"], mark.message
    assert (mark.value is None) == (case["verdict"] == "invalid")
