"""Run the web server and a worker. The database and the built-in problems are brought up to date first."""

import argparse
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
    return serve(address, options.data, partial(_prepare, address), offers_set_up=True)


def _prepare(address: Address, _data: Path) -> str:
    load_bank()
    if address.is_loopback:
        return ""
    return "Other machines can connect, over plain HTTP: passwords cross the network unencrypted."
