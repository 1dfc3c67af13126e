import re
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest

from tests.processes import Visitor, run
from tests.services import ROOT

CHECKOUT = ROOT


def python(*arguments, **options):
    result = run(*arguments, command=[sys.executable], **options)
    assert result.returncode == 0, result.stderr
    return result.stdout


@pytest.mark.slow
def test_the_wheel_runs_the_demo_outside_the_checkout(servers, tmp_path):
    python("-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, CHECKOUT)
    [wheel], site = tmp_path.glob("*.whl"), tmp_path / "site"
    python("-m", "pip", "--isolated", "install", "--no-index", "--no-deps", "--target", site, wheel)

    # -S leaves out the editable install's path to the checkout, while the dependencies stay in reach.
    server = servers.start(
        "demo",
        "--data",
        tmp_path / "data",
        command=[sys.executable, "-S", site / "bin" / "mechgrade"],
        PYTHONPATH=f"{site}:{sysconfig.get_path('purelib')}",
    )
    student = Visitor(server.url)
    page = student.sign_in("student", server.passwords["student"])
    assets = re.findall(r'"(/static/[^"]+)"', page)
    assert assets
    assert all(map(student.get, assets))
    assert "A guide for students" in student.get("/help/students/")
    assert student.get("/help/images/figure-shaft.svg")
    assert "<math" in student.get("/problems/1/")


def test_an_editable_install_copies_nothing_that_could_go_stale(tmp_path):
    python("-c", f"import hatchling.build as b; b.build_editable({str(tmp_path)!r})", cwd=CHECKOUT)
    [wheel] = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        copied = [name for name in archive.namelist() if ".dist-info/" not in name]
    assert [Path(name).suffix for name in copied] == [".pth"]
