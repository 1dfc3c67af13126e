"""All that a program can rely on, as entries that each say what they take and what they give."""

import ast
import hashlib
import json
import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any
from unittest import mock

from django.core.management import get_commands, load_command_class
from django.test import Client
from django.urls import URLResolver, get_resolver

import mechgrade
import problems
from tools.releases.api_listing import api_entries
from tools.releases.installation import API, command
from tools.releases.python_listing import TYPES, arguments, python_entries

Json = dict[str, Any]

ROOT = Path(mechgrade.__file__).parents[1]
SETTING = re.compile(r"MECHGRADE_\w+|[A-Z_]+_URL")


def listing(samples: Mapping[str, problems.Problem], *, promised_only: bool = False) -> Json:
    """A release lists only what it promises. Today's code lists all that it has, to be held against that."""
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8") if promised_only else None
    return {
        **dict(python_entries(samples, manual)),
        **dict(_commands()),
        "settings": {"takes": _settings()},
        "modules": {"gives": {name: {} for name in _modules(promised_only)}},
        **dict(_background_work()),
        "routes": {"gives": {pattern: {"value": name} for pattern, name in routes()}},
        **dict(api_entries(Client(SERVER_NAME="localhost").get(f"{API}schema/").json())),
    }


def migration_hashes() -> dict[str, str]:
    # Reading as text makes the hash the same wherever git changes the ends of lines.
    return {
        path.relative_to(ROOT).as_posix(): hashlib.sha256(path.read_text("utf-8").encode()).hexdigest()
        for path in sorted(ROOT.glob("mechgrade/*/migrations/[0-9]*.py"))
    }


def routes(resolver: Any = None, path: str = "/", namespace: str = "") -> Iterator[tuple[str, str]]:
    for each in (resolver or get_resolver()).url_patterns:
        if isinstance(each, URLResolver):
            inner = f"{namespace}{each.namespace}:" if each.namespace else namespace
            yield from routes(each, f"{path}{each.pattern}", inner)
        elif each.name:
            yield f"{path}{each.pattern}", namespace + each.name


def _commands() -> Iterator[tuple[str, Json]]:
    # Wide enough that no line of help is wrapped.
    with mock.patch.dict(os.environ, COLUMNS="1000", NO_COLOR="1"):
        section = command("--help").partition("commands:\n")[2].partition("\n\n")[0]
        helps = {name: command(name, "--help") for name in re.findall(r"^  (\S+)", section, re.MULTILINE)}
        for name, app in get_commands().items():
            if app.startswith("mechgrade"):
                helps[name] = load_command_class(app, name).create_parser("mechgrade", name).format_help()
    for name, text in helps.items():
        yield f"command {name}", {"takes": command_arguments(text)}


def command_arguments(help_text: str) -> Json:
    """From argparse's help, which outlasts any rearranging of the code behind it."""
    usage = help_text.partition("\n")[0].split(maxsplit=3)[3]
    takes: Json = {}
    for line in re.findall(r"^  (-\S+(?: \S+)*)", help_text.partition("\noptions:\n")[2], re.MULTILINE):
        for flag in re.findall(r"(?:^|, )(-[\w-]+)", line):
            value = re.sub(r"(?:^|, )-[\w-]+", "", line.split(", ")[-1]).strip()
            takes[flag] = {"type": "string" if value else "boolean", **_choices(value)}
            if re.search(rf"(?:^| ){flag}(?: |$)", re.sub(r"\[[^]]*\]", "", usage)):
                takes[flag]["required"] = True
            usage = re.sub(
                rf"(?<![\w-]){flag}(?![\w-])" + (f" {re.escape(value)}" if value else ""), "", usage
            )
    words = [word for word in re.findall(r"\[[^]]*\]|\S+", usage) if re.search(r"\w", word)]
    for position, word in enumerate(words, start=1):
        takes[f"argument {position}"] = _choices(word) | ({} if word.startswith("[") else {"required": True})
        if "..." in word:
            takes["further arguments"] = {}
    return takes


def _choices(text: str) -> Json:
    return {"enum": found[1].split(",")} if (found := re.search(r"\{(.*)\}", text)) else {}


def _settings() -> Json:
    """The variables that the code or Compose reads, whatever the documentation says."""
    needed: dict[str, bool] = {}
    for path in [*ROOT.glob("mechgrade/**/*.py"), *ROOT.glob("problems/**/*.py")]:
        if "environ" not in (source := path.read_text(encoding="utf-8")):
            continue
        for node in ast.walk(ast.parse(source)):
            match node:
                case ast.Call(args=[ast.Constant(str(name)), *rest]) if SETTING.fullmatch(name):
                    reader = ast.unparse(node.func)
                    if re.fullmatch(r"env(\.\w+)?|os\.environ\.get|os\.getenv", reader):
                        has_default = bool(rest or node.keywords or reader.startswith("os."))
                        needed[name] = needed.get(name, True) and not has_default
    for name, sign in re.findall(r"(?<!\$)\$\{(\w+):?(.)", _compose()):
        needed[f"{name} in Compose"] = needed.get(f"{name} in Compose", False) or sign == "?"
    return {name: {"required": True} if needed[name] else {} for name in sorted(needed)}


def _compose() -> str:
    return (ROOT / "docker-compose.yml").read_text(encoding="utf-8")


def _modules(promised_only: bool) -> list[str]:
    if promised_only:
        return sorted(
            {*re.findall(r"\bmechgrade(?:\.\w+)+", _compose()), "mechgrade.settings", "mechgrade.wsgi"}
        )
    paths = (path.relative_to(ROOT).with_suffix("") for path in ROOT.glob("mechgrade/**/*.py"))
    return [".".join(path.parts).removesuffix(".__init__") for path in paths]


def _background_work() -> Iterator[tuple[str, Json]]:
    from mechgrade.celery import app

    # The one internal name used here: nothing public lists the kinds.
    from mechgrade.grading.jobs import KINDS

    app.autodiscover_tasks(force=True)
    for name in sorted(app.tasks):
        if name.startswith("mechgrade."):
            yield f"task {name}", {"takes": arguments(app.tasks[name].run)}
    yield "job kinds", {"gives": {kind: {} for kind in sorted(KINDS)}}


def output_listing(exports: Json) -> Json:
    """The columns and JSON fields in a replay's exports."""
    entries = {}
    for name, answer in exports.items():
        if "tables" in answer:
            gives: Json = {
                f"{title}: {column}": {} for title, table in answer["tables"].items() for column in table
            }
        else:
            types: dict[str, set[str]] = {}
            for field, kind in _shape("json", answer.get("json", answer.get("shape"))):
                types.setdefault(field, set()).add(kind)
            # A sample shows only some of the types that a field can have, so a mixed one is left open.
            plain = {
                field: kinds.pop()
                for field, kinds in types.items()
                if len(kinds) == 1 and "null" not in kinds
            }
            gives = {field: {"type": plain[field]} if field in plain else {} for field in types}
        entries[f"output of {name}"] = {"gives": gives}
    return entries


def _shape(name: str, value: Any) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        yield name, "object"
        for key, inner in value.items():
            # Reasons for rejecting a draw are sentences, which are data and not fields.
            if " " not in key:
                yield from _shape(f"{name}.{key}", inner)
    elif isinstance(value, list):
        yield name, "array"
        for inner in value:
            yield from _shape(f"{name}[]", inner)
    else:
        yield name, TYPES[type(value)].replace("integer", "number")


def as_text(entries: Json) -> str:
    """JSON with a line for each argument or field, to be read and searched."""
    blocks = []
    for name, entry in entries.items():
        sides = []
        for side, members in entry.items():
            lines = ",\n".join(f"  {_json(member)}: {_json(spec)}" for member, spec in members.items())
            sides += [f'"{side}": {{\n{lines}}}'] if members else []
        blocks.append(f"{_json(name)}: {{" + ",\n ".join(sides) + "}")
    return "{\n" + ",\n".join(blocks) + "\n}\n"


def _json(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
