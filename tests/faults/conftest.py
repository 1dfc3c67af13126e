import pytest

pytest.register_assert_rewrite("tests.faults.homework", "tests.faults.setups")

from tests.faults.setups import Institution, OneMachine  # noqa: E402


@pytest.fixture(scope="module", params=[OneMachine, Institution], ids=["sqlite", "postgresql"])
def site(request, tmp_path_factory):
    """One running installation serves every test, so each also starts from what the last recovered."""
    with request.param(tmp_path_factory.mktemp("faults")) as started:
        started.start()
        yield started
