"""Record a commit in tests/releases/, by running that commit's own code."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
PATIENCE_SECONDS = 1800
# Any other variable might point the release at a real installation.
PASSED_ON = ("PATH", "LANG", "TMPDIR", "MECHGRADE_CACHE")


def git(*arguments: str) -> str:
    result = subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, text=True)
    if result.returncode:
        sys.exit(f"git {' '.join(arguments)}: {result.stderr.strip()}")
    return result.stdout.strip()


def record(commit: str, scratch: Path) -> Path:
    code, recording = scratch / "code", scratch / "recording"
    git("archive", "--output", str(scratch / "code.tar"), commit)
    code.mkdir()
    subprocess.run(["tar", "-xf", scratch / "code.tar"], cwd=code, check=True)
    # A commit's own recorder knows its pages and modules. Only one that has none borrows today's.
    if not (recorder := code / HERE.relative_to(ROOT)).exists():
        shutil.copytree(HERE, recorder)
    variables = {
        "MECHGRADE_CACHE": str(scratch / "cache"),
        **{name: os.environ[name] for name in PASSED_ON if name in os.environ},
        "MECHGRADE_DATA": str(scratch / "data"),
        "PYTHONPATH": str(code),
    }
    command = [sys.executable, "-m", "tools.releases.recording", str(recording)]
    if subprocess.run(command, cwd=code, env=variables, timeout=PATIENCE_SECONDS).returncode:
        sys.exit("Nothing was recorded.")
    return recording


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.releases", description=__doc__)
    parser.add_argument("commit", help="the release's commit or tag")
    commit = git("rev-parse", "--verify", "--end-of-options", f"{parser.parse_args().commit}^{{commit}}")
    folder = ROOT / "tests" / "releases" / commit[:7]
    if folder.exists():
        sys.exit(f"{folder.relative_to(ROOT)} exists. A release is recorded once.")
    with tempfile.TemporaryDirectory(prefix="mechgrade-release-") as scratch:
        shutil.move(record(commit, Path(scratch).resolve()), folder)
    print(f"Recorded {folder.relative_to(ROOT)}. Commit that folder.")


if __name__ == "__main__":
    main()
