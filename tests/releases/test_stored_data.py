"""Today's code opens each release's database and backup, and answers as that release did."""

import json
import subprocess
import sys

import pytest

from tests.releases.compatibility import breaks
from tests.services import PATIENCE_SECONDS, ROOT, environment
from tools.releases.installation import SECRET_KEY
from tools.releases.listing import migration_hashes, output_listing

STAGES = ["rows", "answers", "exports", "pages", "signing in", "unfinished work", "regrade", "new work"]


def replay(release, data, *options, **variables):
    """In a process of its own, since an installation has its own settings and database."""
    result = subprocess.run(
        [sys.executable, "-m", "tools.releases.replay", release.folder / "script.json", *options],
        cwd=ROOT,
        env=environment(MECHGRADE_DATA=data, **variables),
        capture_output=True,
        text=True,
        timeout=PATIENCE_SECONDS,
    )
    assert result.returncode == 0, result.stderr
    # A page that fails is only a status in the report, and its traceback is here.
    print(result.stderr, file=sys.stderr)
    return json.loads(result.stdout)


def unpacked(release, data):
    (data / "mechgrade.sqlite3").write_bytes(release.read("database.sqlite3.xz"))
    (data / "secret-key").write_text(SECRET_KEY)
    return data


@pytest.fixture(scope="module")
def recorded(release):
    return release.json("report.json.xz")


@pytest.fixture(scope="module")
def upgraded(release, tmp_path_factory):
    return replay(release, unpacked(release, tmp_path_factory.mktemp("upgraded")), "--first", "migrate")


def test_released_migrations_are_unchanged(release):
    changed = release.json("migrations.json").items() - migration_hashes().items()
    release.report([f"{path} was edited or removed" for path, _ in sorted(changed)])


@pytest.mark.parametrize("stage", STAGES)
def test_the_migrated_database_gives_what_the_release_gave(release, recorded, upgraded, stage):
    release.check(stage, recorded[stage], upgraded[stage])


def test_every_recorded_stage_is_compared(recorded):
    assert set(recorded) <= set(STAGES)


def test_exports_keep_their_columns_and_fields(release, upgraded):
    released = {
        name: each for name, each in release.json("listing.json").items() if name.startswith("output")
    }
    assert released
    release.report(list(breaks(released, output_listing(upgraded["exports"]))))


def answers_in(stage, ending):
    return {name: each["json"]["results"] for name, each in stage.items() if f"/{ending}/ " in name}


def test_unfinished_jobs_finish(upgraded):
    waiting = {int(pk) for pk, job in upgraded["rows"]["grading.Job"].items() if not job["finished_at"]}
    (jobs,) = answers_in(upgraded["unfinished work"], "jobs").values()
    assert waiting
    assert waiting <= {job["id"] for job in jobs if job["status"] == "done"}


def test_a_course_total_leaves_out_practice(upgraded):
    [grades] = [
        each for name, each in answers_in(upgraded["answers"], "grades").items() if "courses/1/" in name
    ]
    for student in grades:
        counted = [each["score"] or 0 for each in student["scores"] if each["title"] != "Practice"]
        assert (student["total"] or 0) == pytest.approx(sum(counted))


def test_a_regrade_changes_no_score(release, upgraded):
    before, after = (answers_in(upgraded[stage], "grades") for stage in ("unfinished work", "regrade"))
    assert before
    release.check("scores after a regrade", before, after)


@pytest.mark.slow
def test_the_backup_restores_whole_on_sqlite(release, recorded, tmp_path):
    restore = ["--first", "restore", release.folder / "backup.gz"]
    restored = replay(release, tmp_path, *restore, "--rows-only")
    release.check("rows", recorded["rows"], restored["rows"])
    assert (tmp_path / "secret-key").read_text() == SECRET_KEY


@pytest.mark.slow
def test_the_backup_restores_whole_on_postgresql(release, recorded, tmp_path, postgresql):
    restore = ["--first", "restore", release.folder / "backup.gz"]
    restored = replay(release, tmp_path, *restore, DATABASE_URL=postgresql, MECHGRADE_SECRET_KEY=SECRET_KEY)
    for stage in recorded:
        release.check(stage, recorded[stage], restored[stage])


@pytest.mark.slow
def test_loading_todays_bank_disturbs_no_work(release, recorded, tmp_path):
    """`prepare` is the real upgrade, but it compiles the whole bank if the cache is empty."""
    prepared = replay(release, unpacked(release, tmp_path), "--first", "prepare")
    for stage in recorded.keys() - {"rows"}:
        release.check(stage, recorded[stage], prepared[stage])
