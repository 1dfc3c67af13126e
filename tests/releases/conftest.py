import pytest

from tests.releases.recordings import RELEASES

assert RELEASES, "No release is recorded."


@pytest.fixture(scope="module", params=RELEASES, ids=str)
def release(request):
    return request.param
