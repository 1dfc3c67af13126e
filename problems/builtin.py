"""The bank that ships with the package."""

import contextlib
import json
import math
import os
import tempfile
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from types import MappingProxyType

from platformdirs import user_cache_path

from problems.files.compiling import compile_here, fingerprint, from_json
from problems.problem import Problem

_IN_WHEEL = Path(__file__).parent / "_bank"
_ROOT = _IN_WHEEL if _IN_WHEEL.is_dir() else Path(__file__).parents[1] / "fixtures" / "problems"


def topics_in(root: Path) -> dict[str, str]:
    """Each folder's title. A `topic.toml` may give its `title` and its `order`; the others come last."""
    found = []
    for folder in (each for each in root.iterdir() if any(each.glob("*.yaml"))):
        path = folder / "topic.toml"
        about = tomllib.loads(path.read_text(encoding="utf-8")) if path.exists() else {}
        title = about.get("title", folder.name.replace("-", " ").capitalize())
        found.append((about.get("order", math.inf), folder.name, title))
    return {name: title for _, name, title in sorted(found)}


TOPICS: Mapping[str, str] = MappingProxyType(topics_in(_ROOT))


@cache
def builtin_sources() -> Mapping[str, str]:
    """The YAML of each built-in problem, by id, in the order of the topics."""
    files = [path for topic in TOPICS for path in sorted((_ROOT / topic).glob("*.yaml"))]
    return MappingProxyType({path.stem: path.read_text(encoding="utf-8") for path in files})


@cache
def builtin_bank() -> Mapping[str, Problem]:
    """The built-in problems by id. Each is compiled when first used, and kept in the user's cache folder."""
    return _Bank()


class _Bank(Mapping[str, Problem]):
    def __getitem__(self, problem_id: str) -> Problem:
        return _builtin_problem(problem_id)

    def __contains__(self, problem_id: object) -> bool:
        return problem_id in builtin_sources()

    def __iter__(self) -> Iterator[str]:
        return iter(builtin_sources())

    def __len__(self) -> int:
        return len(builtin_sources())


@cache
def _builtin_problem(problem_id: str) -> Problem:
    source = builtin_sources()[problem_id]
    folder = Path(os.environ.get("MECHGRADE_CACHE") or user_cache_path("mechgrade"))
    path = folder / f"{problem_id}.json"
    # A cache that is missing, damaged or read-only costs time and nothing else.
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
        cached = json.loads(path.read_bytes())
        if cached["fingerprint"] == fingerprint(source):
            return from_json(cached["problem"])
    problem = compile_here(source)
    with contextlib.suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile("w", dir=folder, delete=False) as file:
            json.dump({"fingerprint": fingerprint(source), "problem": problem.to_json()}, file)
        Path(file.name).replace(path)
    return problem
