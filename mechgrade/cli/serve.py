"""Run the web server and a worker. The database and the built-in problems are brought up to date first."""

import argparse
import shlex
import sys
from functools import partial
from pathlib import Path

from mechgrade.cli.serving import LOOPBACK, add_server_arguments, load_bank, serve
from mechgrade.server.address import Address


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--host",
        default=LOOPBACK,
        metavar="H",
        help="where to listen; 0.0.0.0 lets other machines in (default: %(default)s, this machine only)",
    )
    add_server_arguments(
        parser, data_help="where everything is kept (default: $MECHGRADE_DATA, or your user's data folder)"
    )


def run(options: argparse.Namespace) -> int:
    address = Address(options.host.strip("[]"), options.port)
    return serve(address, options.data, partial(_prepare, address))


def _prepare(address: Address, data: Path) -> str:
    from mechgrade.accounts.models import User

    load_bank()
    advice = []
    if not User.objects.filter(is_superuser=True).exists():
        command = shlex.join([*_own_command(), "createsuperuser", "--data", str(data)])
        advice.append(f"There is no administrator yet. To make the first instructor, run:\n  {command}")
    if not address.is_loopback:
        advice.append("Other machines can connect, over plain HTTP: passwords cross the network unencrypted.")
    return "\n\n".join(advice)


def _own_command() -> list[str]:
    """As it would be typed in another terminal, where the virtual environment may not be active."""
    script = Path(sys.executable).with_name("mechgrade")
    return [str(script)] if script.exists() else [sys.executable, "-m", "mechgrade"]
