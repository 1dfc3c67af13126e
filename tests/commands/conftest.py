import pytest

from mechgrade.cli import main
from tests.commands.processes import Servers


@pytest.fixture
def mechgrade(capsys):
    """Runs a command that needs no database in this process, and returns (status, output, errors)."""

    def run(*arguments):
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as refusal:
            status = refusal.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def servers(tmp_path):
    started = Servers(tmp_path)
    yield started
    started.kill_all()
