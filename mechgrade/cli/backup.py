"""Write everything to one file, as it stood at one moment. The installation can go on running.

The file holds students' work and the installation's keys, unencrypted. Keep it as safe as the server.
"""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from django.db import Error

from mechgrade.cli.installation import add_data_argument, open_installation
from mechgrade.cli.terminal import CommandError, say
from mechgrade.operations.backups.format import BackupError, Reader
from mechgrade.operations.backups.writing import write_backup


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="where to write it; - is standard output")
    add_data_argument(parser)


def run(options: argparse.Namespace) -> int:
    if options.file == "-" and sys.stdout.isatty():
        raise CommandError("A backup cannot go to a terminal. Name a file, or give Docker the option -T.")
    open_installation(options.data)
    try:
        rows = write_backup(sys.stdout.buffer) if options.file == "-" else _write(Path(options.file))
        sys.stdout.flush()
    except BackupError as error:
        raise CommandError(str(error)) from None
    except OSError as error:
        raise CommandError(f"Cannot write {options.file}: {error.strerror}.") from None
    except Error as error:
        raise CommandError(f"Cannot read the database: {error}") from None
    say(f"Backed up {rows:,} rows.", sys.stderr)
    return 0


def _write(path: Path) -> int:
    """The file appears whole or not at all, and only its owner can read it."""
    if path.exists() and not _is_replaceable(path):
        raise CommandError(f"{path} exists, and is not a backup. Choose another name.")
    descriptor, name = tempfile.mkstemp(dir=path.parent, prefix=f"{path.name}.", suffix=".part")
    draft = Path(name)
    try:
        with os.fdopen(descriptor, "wb") as file:
            rows = write_backup(file)
            file.flush()
            os.fsync(descriptor)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    return rows


def _is_replaceable(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        try:
            Reader(file)
        except BackupError:
            return path.stat().st_size == 0
    return True
