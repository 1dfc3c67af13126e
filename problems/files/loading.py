"""An author's problem, compiled in a child process under caps on time and memory."""

import json
import os
import subprocess
import sys
from pathlib import Path

from problems.errors import Fault, InvalidProblem
from problems.files.compiling import from_json
from problems.files.document import MAX_BYTES, decode, read_document
from problems.problem import Problem

TIME_LIMIT_SECONDS = 30.0


def load(path: str | os.PathLike[str], *, time_limit: float = TIME_LIMIT_SECONDS) -> Problem:
    """Read and compile a problem file. Raises InvalidProblem, which lists the faults by line."""
    try:
        with Path(path).open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InvalidProblem(Fault(f"Cannot read {path}: {error.strerror}.")) from None
    return loads(raw, time_limit=time_limit)


def loads(source: str | bytes, *, time_limit: float = TIME_LIMIT_SECONDS) -> Problem:
    """Compile a problem from its YAML."""
    text = decode(source) if isinstance(source, bytes) else source
    read_document(text)  # Oversized or broken YAML is refused without starting a process.
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-m", "problems.files.child"],
            input=text.encode(),
            capture_output=True,
            timeout=time_limit,
            env=child_environment(),
            check=False,
        )
    except subprocess.TimeoutExpired:
        advice = "Split the hardest step into smaller ones, or solve it numerically with “between”."
        raise InvalidProblem(
            Fault(f"Solving took longer than {time_limit:g} seconds.", None, advice)
        ) from None
    if child.returncode != 0:
        fault = Fault(
            "The solver stopped before it finished.", None, "Split the hardest step into smaller ones."
        )
        raise InvalidProblem(fault) from RuntimeError(child.stderr.decode(errors="replace")[-2000:])
    outcome = json.loads(child.stdout)
    if "faults" in outcome:
        raise InvalidProblem(*(Fault(**fault) for fault in outcome["faults"]))
    return from_json(outcome["problem"])


def child_environment() -> dict[str, str]:
    search_path = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH", "")]
    # Each BLAS thread reserves address space, which would count against the memory cap.
    return {
        **os.environ,
        "OPENBLAS_NUM_THREADS": "1",
        "PYTHONPATH": os.pathsep.join(filter(None, search_path)),
    }
