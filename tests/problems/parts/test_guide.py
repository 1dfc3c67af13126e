import re

import pytest

from problems.audit import audit
from problems.files.compiling import compile_here
from tests.services import ROOT

MIXED, PLANES = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/parts.md").read_text("utf-8"), re.S)


@pytest.mark.parametrize("source", [MIXED, PLANES], ids=["mixed", "planes"])
def test_the_samples_pass_the_audit(source):
    assert audit(compile_here(source), variants=1000).findings == ()
