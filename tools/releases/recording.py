"""Write a recording of the code that this file lies in. `python -m tools.releases` sets the scene for it."""

import gzip
import json
import lzma
import os
import sqlite3
import sys
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from django.apps import apps

import problems
from tools.releases.installation import SECRET_KEY, Installation, command
from tools.releases.listing import ROOT, as_text, listing, migration_hashes, output_listing
from tools.releases.lms import running_lms
from tools.releases.replay import replay
from tools.releases.samples import chosen_sources, sample
from tools.releases.script import script_for
from tools.releases.term import BUILT_IN, Term

# Django's groups and permissions, which MechGrade gives to nobody.
UNUSED = {"auth.Group", "auth.Group_permissions", "accounts.User_groups", "accounts.User_user_permissions"}
# This job starts only for over 500 variants. Its rows are the same as a regrade's.
TOO_LARGE = {"new-terms"}


def record(folder: Path) -> None:
    if Path(__file__).parents[2] != ROOT or Path(problems.__file__).parents[1] != ROOT:
        sys.exit("Python imported another copy of MechGrade than the release's.")
    (folder / "problems").mkdir(parents=True)
    report = _record_installation(folder, Path(os.environ["MECHGRADE_DATA"]))
    samples = {}
    for slug, source in chosen_sources().items():
        (folder / "problems" / f"{slug}.yaml").write_text(source, encoding="utf-8")
        samples[slug] = sample(source)
    _write_packed(folder / "problems.json.xz", samples)
    one_of_each = {each.type: each for each in (problems.from_json(s["compiled"]) for s in samples.values())}
    entries = listing(one_of_each, promised_only=True) | output_listing(report["exports"])
    (folder / "listing.json").write_text(as_text(entries), encoding="utf-8")
    (folder / "migrations.json").write_text(json.dumps(migration_hashes(), indent=1) + "\n")
    _check(folder, report, entries)


def _record_installation(folder: Path, data: Path) -> dict[str, Any]:
    data.mkdir()
    (data / "secret-key").write_text(SECRET_KEY)
    os.environ["MECHGRADE_WEBHOOK_NETWORKS"] = "127.0.0.1"
    site = Installation(datetime.now(UTC).replace(microsecond=0))
    command("prepare")
    # The rest of the bank would be nine tenths of the recording.
    for model, slug in (("ProblemVersion", "problem__slug__in"), ("StoredProblem", "slug__in")):
        apps.get_model("bank", model).objects.exclude(**{slug: BUILT_IN}).delete()
    with running_lms() as lms:
        term = Term(site, lms)
        term.teach(command("adminlink").strip())
        script = script_for(term)

    command("backup", str(folder / "backup.gz"))
    (folder / "backup.gz").chmod(0o644)
    with closing(sqlite3.connect(data / "mechgrade.sqlite3")) as database:
        database.execute("VACUUM INTO ?", [str(data / "copy")])
    (folder / "database.sqlite3.xz").write_bytes(lzma.compress((data / "copy").read_bytes()))
    (folder / "script.json").write_text(json.dumps(script, indent=1) + "\n")
    report = replay(site, script, script["stages"])
    _write_packed(folder / "report.json.xz", report)
    return report


def _write_packed(path: Path, value: Any) -> None:
    path.write_bytes(lzma.compress(json.dumps(value, indent=1).encode()))


def _check(folder: Path, report: dict[str, Any], entries: dict[str, Any]) -> None:
    """A recording with a gap would pass its tests for ever."""
    gaps = [f"no row of {name}" for name, rows in report["rows"].items() if not rows and name not in UNUSED]
    waiting = {job["kind"] for job in report["rows"]["grading.Job"].values() if not job["finished_at"]}
    gaps += [
        f"no unfinished job of the kind {kind}"
        for kind in entries["job kinds"]["gives"].keys() - waiting - TOO_LARGE
    ]
    if not any(variant["held"] for variant in report["rows"]["grading.Variant"].values()):
        gaps.append("no held score")
    for stage, answers in report.items():
        failed = [name for name, answer in answers.items() if answer.get("status", 0) >= 400]
        gaps += [f"{name} failed in {stage}" for name in failed if not name.endswith(" as reader")]
    for path in folder.rglob("*.*"):
        content = {".xz": lzma.decompress, ".gz": gzip.decompress}.get(path.suffix, bytes)(path.read_bytes())
        if any(os.fsencode(place) in content for place in (ROOT.parent, sys.prefix)):
            gaps.append(f"a path of this machine in {path.name}")
    if gaps:
        sys.exit("\n  ".join(["The recording has faults. Put them right in tools/releases/:", *gaps]))


if __name__ == "__main__":
    record(Path(sys.argv[1]))
