"""Choosing a data directory, and making it ready. Django's settings are read only once it is chosen."""

import argparse
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import DatabaseError
from filelock import FileLock, Timeout

from mechgrade.cli.terminal import CommandError, directory


def add_data_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--data",
        type=directory,
        metavar="DIR",
        help="the installation's directory (default: $MECHGRADE_DATA, or your user's data folder)",
    )


def open_installation(data: Path | None) -> Path:
    """Set Django up on this data directory, or on the usual one, and return the directory."""
    if data is not None:
        os.environ["MECHGRADE_DATA"] = str(data)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mechgrade.settings")
    try:
        django.setup()
    except FileExistsError as error:
        raise CommandError(f"{error.filename} is a file. The data needs a directory.") from None
    except OSError as error:
        raise _unusable(error) from None
    except ImproperlyConfigured as error:
        raise CommandError(str(error)) from None
    return settings.DATA_DIR


@contextmanager
def sole_server(data: Path) -> Iterator[None]:
    """The system releases the lock however this process ends, so it is never stale."""
    lock = FileLock(data / "server.lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise CommandError(
            f"MechGrade is already running on {data}. Stop it, or choose another directory with --data."
        ) from None
    except OSError as error:
        raise _unusable(error) from None
    try:
        yield
    finally:
        lock.release()


def migrate() -> None:
    try:
        call_command("migrate", interactive=False, verbosity=0)
    except DatabaseError as error:
        raise CommandError(
            f"Cannot use the database {settings.DATABASES['default']['NAME']}: {error}"
        ) from None


def _unusable(error: OSError) -> CommandError:
    return CommandError(
        f"Cannot use {error.filename}: {error.strerror}. Choose another directory with --data."
    )
