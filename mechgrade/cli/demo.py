"""Run MechGrade on this machine alone, with a demo course of placeholder students and simulated work."""

import argparse
import os
from pathlib import Path

from platformdirs import user_data_path

from mechgrade.cli.serving import LOOPBACK, add_server_arguments, load_bank, serve
from mechgrade.cli.terminal import CommandError, say
from mechgrade.server.address import Address

_SETTINGS_OF_A_REAL_INSTALLATION = (
    "DATABASE_URL",
    "CELERY_BROKER_URL",
    "MECHGRADE_ALLOWED_HOSTS",
    "MECHGRADE_SECRET_KEY",
    "MECHGRADE_URL",
    "MECHGRADE_PROXIES",
    "EMAIL_URL",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_server_arguments(
        parser, data_help="where the demo is kept (default: mechgrade-demo in your user's data folder)"
    )


def run(options: argparse.Namespace) -> int:
    for name in _SETTINGS_OF_A_REAL_INSTALLATION:
        os.environ.pop(name, None)
    data = options.data or user_data_path("mechgrade-demo", appauthor=False)
    return serve(Address(LOOPBACK, options.port), data, _prepare)


def _prepare(data: Path) -> str:
    from mechgrade.demo.course import holds_real_data, set_up_demo

    if holds_real_data(data):
        raise CommandError(f"{data} holds real accounts. Give the demo a directory of its own with --data.")
    load_bank()
    say("Setting up the demo course.")
    record = set_up_demo(data)
    rows = [("Sign in as", "Username", "Password")]
    rows += [(username.capitalize(), username, password) for username, password in record.passwords.items()]
    return "\n".join(
        [
            *(f"  {role:<13}{username:<13}{password}" for role, username, password in rows),
            "",
            "The student has homework still to do. All the work in the demo course is simulated.",
            "Homework 1 has a deliberately faulty key: its Insight tab shows the warning.",
            "To use the API under /api/v1/ as the instructor, send this header:",
            f"  Authorization: Bearer {record.token}",
        ]
    )
