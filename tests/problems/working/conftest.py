import logging

import pytest

import problems


@pytest.fixture(autouse=True)
def _no_fault_is_swallowed(caplog):
    yield
    assert [each.exc_text for each in caplog.get_records("call") if each.levelno >= logging.ERROR] == []


@pytest.fixture
def twisted():
    """Its keys are 40.80 MPa and 0.1076 rad, and its steps find tau, J and theta."""
    givens = {"T": "2.2 kN*m", "D": "65 mm", "L": "2.4 m", "G": "28 GPa"}
    return problems.builtin_bank()["shaft-stress-and-twist"].with_givens(givens)


@pytest.fixture
def powered():
    """Its steps find T_mean = 8795 N·m, T_max = 10550 N·m and D = 93.4 mm."""
    givens = {"P": "175 kW", "N": "190 rpm", "tau": "66 MPa", "peak": "1.2"}
    return problems.builtin_bank()["shaft-diameter-from-power"].with_givens(givens)
