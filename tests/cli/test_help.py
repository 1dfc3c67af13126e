import sys
from importlib import metadata

import pytest

from mechgrade.cli import COMMANDS
from tests.processes import MECHGRADE, run
from tests.services import ROOT

MANAGE = [sys.executable, str(ROOT / "manage.py")]


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_is_listed_and_has_help(mechgrade, name):
    assert f"  {name} " in mechgrade("--help")[1]
    status, output, _ = mechgrade(name, "--help")
    assert status == 0
    assert output.startswith(f"usage: mechgrade {name}")


def test_version(mechgrade):
    assert mechgrade("--version") == (0, f"MechGrade {metadata.version('mechgrade')}\n", "")


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["slove"], "Did you mean solve?"),
        (["--port", "80"], "Name a command before --port"),
        (["serve", "--port", "70000"], "from 0 to 65535"),
        (["demo", "--data", ""], "name a directory"),
        (["audit", "--variants", "0"], "from 1 to"),
    ],
)
def test_bad_arguments_get_advice(mechgrade, arguments, advice):
    status, _, errors = mechgrade(*arguments)
    assert status == 2
    assert advice in errors


@pytest.mark.parametrize("command", [MECHGRADE, MANAGE], ids=["module", "manage.py"])
@pytest.mark.parametrize("arguments", [["solve", "--seed", "1"], ["audit", "--variants", "500"]])
@pytest.mark.slow
def test_solve_and_audit_make_no_data_directory(tmp_path, command, arguments):
    result = run(*arguments, "shaft-diameter-from-torque", command=command, MECHGRADE_DATA=tmp_path / "data")
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout
    assert not (tmp_path / "data").exists()


@pytest.mark.slow
def test_djangos_commands_take_a_data_directory(tmp_path):
    code = "from django.conf import settings; print(settings.DATA_DIR)"
    result = run("shell", "--data", tmp_path / "data", "--verbosity=0", "-c", code, command=MANAGE)
    assert result.stdout.strip() == str(tmp_path.resolve() / "data")
