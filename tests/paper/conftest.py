import pytest

from tests.paper.marker import Marker, set_exam


@pytest.fixture
def unprinted(course, owner, student, classmate):
    return Marker(set_exam(course), owner)


@pytest.fixture
def marker(unprinted):
    unprinted.print()
    return unprinted


@pytest.fixture
def rows(marker):
    return marker.right_answers()
