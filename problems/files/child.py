"""The process that `loads` starts: YAML on standard input, JSON on standard output."""

import contextlib
import json
import sys
from dataclasses import asdict
from typing import Any

from problems.errors import Fault, InvalidProblem
from problems.files.compiling import compile_here

MEMORY_LIMIT_BYTES = 1024**3
# Ends an orphan whose parent was killed before it could enforce its own, shorter limit.
CPU_LIMIT_SECONDS = 300


def cap_resources() -> None:
    # Windows has no such limits, and macOS refuses the one on memory.
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CPU, (CPU_LIMIT_SECONDS, CPU_LIMIT_SECONDS))
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_LIMIT_BYTES, MEMORY_LIMIT_BYTES))


def _outcome(source: str) -> dict[str, Any]:
    try:
        return {"problem": compile_here(source).to_json()}
    except InvalidProblem as error:
        faults = error.faults
    except (MemoryError, RecursionError):
        faults = (Fault("Solving needs too much memory.", None, "Split the hardest step into smaller ones."),)
    return {"faults": [asdict(fault) for fault in faults]}


if __name__ == "__main__":
    cap_resources()
    json.dump(_outcome(sys.stdin.buffer.read().decode()), sys.stdout)
