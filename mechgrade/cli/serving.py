"""What `serve` and `demo` share: everything from an empty directory to a running server."""

import argparse
import contextlib
import os
import signal
from collections.abc import Callable
from pathlib import Path

from mechgrade.cli.installation import migrate, open_installation, sole_server
from mechgrade.cli.terminal import CommandError, directory, say, whole_number
from mechgrade.server.address import Address, CannotListen

LOOPBACK = "127.0.0.1"


def add_server_arguments(parser: argparse.ArgumentParser, *, data_help: str) -> None:
    parser.add_argument(
        "--port",
        type=whole_number(0, 65535),
        default=8000,
        metavar="N",
        help="0 takes any free port (default: %(default)s)",
    )
    parser.add_argument("--data", type=directory, metavar="DIR", help=data_help)


def serve(
    address: Address, data: Path | None, prepare: Callable[[Path], str], *, offers_set_up: bool = False
) -> int:
    """Run until stopped. `prepare` is given the migrated installation, and returns what to tell the user."""
    _stop_on_signals()
    if not os.environ.get("MECHGRADE_ALLOWED_HOSTS"):
        os.environ["MECHGRADE_ALLOWED_HOSTS"] = ",".join(address.allowed_hosts())
    data = open_installation(data)
    try:
        with contextlib.suppress(KeyboardInterrupt), sole_server(data):
            # Tried now to fail early, but opened only when requests can be answered.
            address.listen().close()
            say(f"Preparing {data}")
            migrate()
            _run(address, prepare(data), offers_set_up)
    except CannotListen as error:
        raise CommandError(str(error)) from None
    say("Stopped.")
    return 0


def load_bank() -> None:
    from mechgrade.bank.actions import load_builtin_bank

    if loaded := load_builtin_bank():
        say(f"Loaded {len(loaded)} built-in problems.")


def _run(address: Address, advice: str, offers_set_up: bool) -> None:
    from mechgrade.server.supervisor import supervised_worker
    from mechgrade.server.web import web_server

    with address.listen() as listener, supervised_worker():
        server = web_server(listener)
        url = Address(address.host, listener.getsockname()[1]).url
        paragraphs = [
            f"\nMechGrade is running at {url}",
            _set_up_advice(url) if offers_set_up else "",
            advice,
        ]
        say("\n\n".join(filter(None, [*paragraphs, "Press Ctrl-C to stop."])))
        server.run()
        # A second signal must not cut short the wait for the worker, which is brief.
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, signal.SIG_IGN)


def _set_up_advice(url: str) -> str:
    from mechgrade.accounts.links import issue_set_up
    from mechgrade.accounts.site import site_url

    if (path := issue_set_up()) is None:
        return ""
    link = (site_url() or url.rstrip("/")) + path
    return f"There is no administrator yet. This link makes one, and works once within 24 hours:\n  {link}"


def _stop_on_signals() -> None:
    # SIGINT too, because a shell script starts its background jobs with it ignored.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
