import re
from functools import cache

import pytest

from problems.files.compiling import compile_here
from tests.services import ROOT

_BLOCKS = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/tables-and-cases.md").read_text("utf-8"), re.S)


@pytest.fixture(scope="session")
def sources():
    """The samples of the manual, by the last word of their ids."""
    return {block.split()[1].rpartition("-")[2]: block for block in _BLOCKS}


@pytest.fixture(scope="session")
def sample(sources):
    """A sample, with each pair of texts replaced."""

    @cache
    def build(name, *changes):
        source = sources[name]
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in source
            source = source.replace(old, new)
        return compile_here(source)

    return build
