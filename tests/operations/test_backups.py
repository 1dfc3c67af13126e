import gzip
import io
import json
import re
import shutil
import sqlite3
import stat
import threading
import zlib
from contextlib import closing, suppress
from types import SimpleNamespace

import pytest
from django.db import connection
from filelock import FileLock

from mechgrade.accounts.actions import create_user
from mechgrade.courses.actions import enrol
from mechgrade.operations.backups import schema
from mechgrade.operations.backups.format import BackupError, Reader
from mechgrade.operations.backups.writing import write_backup
from tests.operations.sites import Site
from tests.services import PATIENCE_SECONDS, ROOT

FIRST_USER_ID = rb'("table":"accounts_user".*\n\[)1'


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("original")
    site, file = Site(folder / "data"), folder / "full.backup"
    held = site.ask("fill")
    site.do("backup", file)
    return SimpleNamespace(site=site, held=held, file=file)


@pytest.fixture(params=["sqlite", "postgresql"])
def target(request, tmp_path):
    database = request.getfixturevalue("postgresql") if request.param == "postgresql" else ""
    return Site(tmp_path / "target", DATABASE_URL=database)


def edited(source, path, edit):
    path.write_bytes(gzip.compress(edit(gzip.decompress(source.read_bytes())), compresslevel=1))
    return path


def assert_same(found, expected):
    assert found["key"] == expected["key"]
    assert found["rows"].keys() == expected["rows"].keys()
    for label, rows in expected["rows"].items():
        assert found["rows"][label] == rows, label


def test_from_sqlite_to_postgresql_and_back_row_for_row(original, postgresql, tmp_path):
    assert all(original.held["rows"].values())
    assert len(original.held["rows"]["grading.Submission"]) > 100
    next_ids = original.site.ask("next_ids")
    file = original.file
    for site in (Site(tmp_path / "large", DATABASE_URL=postgresql), Site(tmp_path / "small")):
        assert "Restored" in site.do("restore", file)
        assert_same(site.ask("look"), original.held)
        file = site.data / "next.backup"
        site.do("backup", file)
        assert site.ask("next_ids") == next_ids
        for secret in (file, site.data / "secret-key"):
            assert stat.S_IMODE(secret.stat().st_mode) == 0o600


@pytest.mark.slow
def test_a_restore_that_cannot_finish_changes_nothing(original, target, tmp_path):
    target.ask("set_homework")
    before = target.ask("look")
    assert before["key"] != original.held["key"]
    cut = tmp_path / "cut.backup"
    cut.write_bytes(original.file.read_bytes()[:-4])
    orphans = edited(
        original.file, tmp_path / "orphans.backup", lambda text: re.sub(FIRST_USER_ID, b"\\g<1>99999", text)
    )

    assert "--replace" in target.refusal("restore", original.file)
    assert "cut short" in target.refusal("restore", cut, "--replace")
    assert "refers to one that is missing" in target.refusal("restore", orphans, "--replace")
    assert_same(target.ask("look"), before)

    target.do("restore", original.file, "--replace")
    assert_same(target.ask("look"), original.held)


def test_a_row_that_only_sqlite_would_take_is_named(original, postgresql, tmp_path):
    file = edited(
        original.file, tmp_path / "nul.backup", lambda text: text.replace(b"Student 07", rb"\u0000")
    )
    assert "a row of accounts_user" in Site(tmp_path, DATABASE_URL=postgresql).refusal("restore", file)


@pytest.mark.slow
def test_a_key_from_the_environment_is_never_changed_silently(original, tmp_path):
    site = Site(tmp_path, MECHGRADE_SECRET_KEY="another key")
    refusal = site.refusal("restore", original.file)
    assert "--keep-key" in refusal
    assert original.held["key"] not in refusal
    site.do("restore", original.file, "--keep-key")
    assert_same(site.ask("look"), original.held | {"key": "another key"})


LATER_MIGRATION = """
from django.db import migrations

class Migration(migrations.Migration):
    dependencies = [("operations", "{last}")]
    operations = [migrations.RenameField("heartbeat", "heard_at", "renamed")]
"""
SQUASHED_MIGRATION = """
from importlib import import_module
from django.db import migrations

class Migration(migrations.Migration):
    replaces = [("operations", name) for name in {names}]
    operations = [
        step for name in {names} for step in import_module("later_migrations." + name).Migration.operations
    ]
"""


@pytest.mark.parametrize("is_squashed", [False, True])
@pytest.mark.slow
def test_a_later_release_restores_it_and_an_earlier_one_says_why_not(original, target, tmp_path, is_squashed):
    folder = shutil.copytree(ROOT / "mechgrade/operations/migrations", tmp_path / "later_migrations")
    names = sorted(path.stem for path in folder.glob("0*.py"))
    (folder / "9000_later.py").write_text(LATER_MIGRATION.format(last=names[-1]))
    if is_squashed:
        (folder / "9001_squashed.py").write_text(SQUASHED_MIGRATION.format(names=[*names, "9000_later"]))
    (tmp_path / "later.py").write_text(
        "from mechgrade.settings import *\nMIGRATION_MODULES = {'operations': 'later_migrations'}"
    )
    later = Site(target.data, **target.variables, PYTHONPATH=tmp_path, DJANGO_SETTINGS_MODULE="later")
    later.do("restore", original.file)
    later.do("backup", tmp_path / "later.backup")
    with (tmp_path / "later.backup").open("rb") as file:
        tables = {table.table: (table.columns, list(rows)) for table, rows in Reader(file).tables()}
    assert tables["operations_heartbeat"] == (["id", "renamed"], [[1, "2026-10-25 01:30:59.999999+00:00"]])

    assert "Upgrade MechGrade" in target.refusal("restore", tmp_path / "later.backup", "--replace")
    assert "A newer release" in target.refusal("backup", tmp_path / "partial.backup")
    # Going back on an upgrade.
    target.do("restore", original.file, "--replace")
    assert_same(target.ask("look"), original.held)


@pytest.mark.slow
def test_commands_protect_what_is_there(original, tmp_path):
    database = original.site.data / "mechgrade.sqlite3"
    assert "is not a backup" in original.site.refusal("backup", database)
    with closing(sqlite3.connect(database)) as opened:
        assert opened.execute("PRAGMA quick_check").fetchone() == ("ok",)
    assert "No such file" in original.site.refusal("backup", tmp_path / "missing" / "file")
    assert "No such file" in original.site.refusal("restore", tmp_path / "missing")
    assert "not a MechGrade backup" in original.site.refusal("restore", database)
    with FileLock(original.site.data / "server.lock"):
        assert "already running" in original.site.refusal("restore", original.file, "--replace")

    earlier = shutil.copy(original.file, tmp_path / "earlier.backup")
    assert "no installation here" in Site(tmp_path / "mistyped").refusal("backup", earlier)
    assert earlier.read_bytes() == original.file.read_bytes()
    assert not list(tmp_path.glob("*.part"))


def read(content):
    backup = Reader(io.BytesIO(content))
    return {table.table: list(rows) for table, rows in backup.tables()}


def unpacked(content):
    with suppress(OSError, EOFError, zlib.error):
        return gzip.decompress(content)


@pytest.fixture
def content(transactional_db, course):
    file = io.BytesIO()
    write_backup(file)
    return file.getvalue()


def test_every_cut_and_every_changed_byte_is_noticed(content):
    assert len(read(content)["courses_course"]) == 1
    # The first ten bytes are gzip's own notes.
    for place in [*range(10, len(content), 37), *range(len(content) - 8, len(content))]:
        for damaged in (
            content[:place],
            content[:place] + bytes([content[place] ^ 1]) + content[place + 1 :],
        ):
            # A few bits are padding, or choose between equal runs of text, and so change nothing.
            if unpacked(damaged) != unpacked(content):
                with pytest.raises(BackupError):
                    read(damaged)
    lines = gzip.decompress(content).splitlines(keepends=True)
    first_row = next(number for number, line in enumerate(lines) if line.startswith(b"["))
    for kept in (lines[:-1], lines[:first_row] + lines[first_row + 1 :]):
        with pytest.raises(BackupError, match="cut short"):
            read(gzip.compress(b"".join(kept)))


def test_a_newer_format_is_refused():
    with pytest.raises(BackupError, match="newer release"):
        read(gzip.compress(json.dumps({"format": "mechgrade-backup", "version": 2}).encode()))


def test_writers_go_on_during_a_backup_and_are_left_out_of_it(content, course, monkeypatch):
    def join():
        enrol(course, create_user("latecomer"))
        connection.close()

    def last_id(model, real=schema.last_id):
        # The accounts have been written by now, and the enrolments have not.
        if model._meta.db_table == "courses_course":
            writer = threading.Thread(target=join)
            writer.start()
            writer.join(PATIENCE_SECONDS)
            assert not writer.is_alive()
        return real(model)

    monkeypatch.setattr(schema, "last_id", last_id)
    file = io.BytesIO()
    write_backup(file)
    assert course.enrolments.filter(user__username="latecomer").exists()
    assert read(file.getvalue()) == read(content)
