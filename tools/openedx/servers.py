"""MechGrade and Open edX's LTI code, each serving on loopback from a directory of its own."""

import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from tests.services import environment, free_port, is_listening, running, wait_for


@dataclass(frozen=True)
class Servers:
    tool: str
    edx: str
    set_up_path: str


@contextmanager
def serving(edx_python: str, directory: Path) -> Iterator[Servers]:
    """Under two host names, so that the browser takes them for two sites."""
    tool_port, edx_port = free_port(), free_port()
    tool, tool_log = f"http://localhost:{tool_port}", directory / "mechgrade.log"
    serve = [
        sys.executable,
        "-m",
        "mechgrade",
        "serve",
        "--port",
        str(tool_port),
        "--data",
        directory / "data",
    ]
    site = [edx_python, "-m", "tools.openedx.site", str(edx_port), tool, directory]
    options = {
        "stderr": subprocess.STDOUT,
        "env": environment(MECHGRADE_URL=tool, no_proxy="localhost,127.0.0.1"),
    }
    with (
        tool_log.open("w") as tool_output,
        (directory / "openedx.log").open("w") as edx_output,
        running(serve, stdout=tool_output, **options) as tool_server,
        running(site, stdout=edx_output, **options) as edx_server,
    ):

        def set_up_link() -> re.Match[str] | None:
            assert tool_server.poll() is None, "MechGrade stopped."
            assert edx_server.poll() is None, "Open edX stopped."
            is_up = is_listening(tool_port) and is_listening(edx_port)
            return re.search(r"/set-up/\S+/", tool_log.read_text()) if is_up else None

        yield Servers(tool, f"http://127.0.0.1:{edx_port}", wait_for(set_up_link)[0])
