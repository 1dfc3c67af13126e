"""Put a recording's script to the installation in MECHGRADE_DATA, and report every answer.

The release does this once, when it is recorded. The tests do it again with today's code.
"""

import argparse
import csv
import hashlib
import io
import json
import sys
import tempfile
from collections.abc import Collection
from contextlib import chdir
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import openpyxl
from django.apps import apps

from tools.releases.installation import API, Installation, command

LONG_TEXT = 2000


def replay(site: Installation, script: dict[str, Any], stages: Collection[str]) -> dict[str, Any]:
    site.now, site.tokens, site.browsers = datetime.fromisoformat(script["now"]), script["tokens"], {}
    for who, session in script["sessions"].items():
        site.browser(who).cookies["sessionid"] = session
    report: dict[str, Any] = {"rows": rows()}
    for stage in stages:
        report[stage] = {}
        for step in script["stages"][stage]:
            report[stage] |= _take(site, step)
    return report


def rows() -> dict[str, dict[str, Any]]:
    """By model and primary key, in a form that is the same from either database."""
    return {
        model._meta.label: {
            str(row.pop("pk")): {name: _plain(value) for name, value in row.items()}
            for row in model.objects.values("pk", *(field.attname for field in model._meta.concrete_fields))
        }
        for model in apps.get_models(include_auto_created=True)
    }


def _plain(value: Any) -> Any:
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat()
    if isinstance(value, str) and len(value) > LONG_TEXT:
        value = value.encode()
    if isinstance(value, bytes | memoryview):
        return f"sha256:{hashlib.sha256(value).hexdigest()}"
    return json.loads(json.dumps(value, default=str))


def _take(site: Installation, step: dict[str, Any]) -> dict[str, Any]:
    match step:
        case {"wait": span}:
            site.wait(**span)
        case {"work": tasks}:
            site.work(tasks)
        case {"command": arguments}:
            with tempfile.TemporaryDirectory() as folder, chdir(folder):
                for name, text in step.get("files", {}).items():
                    Path(name).write_text(text, encoding="utf-8")
                printed = json.loads(command(*arguments))
            return {
                f"mechgrade {' '.join(arguments)}": {"shape" if "shape only" in step else "json": printed}
            }
        case _:
            return {f"{step['request']} as {step['who']}": _read(site.send(**step))}
    return {}


def _read(response: Any) -> dict[str, Any]:
    answer, content = {"status": response.status_code}, response.getvalue()
    kind = response.get("Content-Type", "")
    if kind == "application/json":
        return answer | {"json": json.loads(content)}
    if "spreadsheetml" in kind:
        book = openpyxl.load_workbook(io.BytesIO(content))
        return answer | {"tables": {sheet.title: _by_column(list(sheet.values)) for sheet in book}}
    if response.has_header("Content-Disposition") and response.request["PATH_INFO"].startswith(API):
        encoding = "utf-16" if content.startswith(b"\xff\xfe") else "utf-8-sig"
        text = content.decode(encoding)
        separator = max(",;\t", key=text.partition("\n")[0].count)
        table = _by_column(list(csv.reader(io.StringIO(text), delimiter=separator)))
        return answer | {"encoding": encoding, "separator": separator, "tables": {"file": table}}
    return answer


def _by_column(lines: list[Any]) -> dict[str, list[Any]]:
    return {str(heading): cells for heading, *cells in zip(*lines, strict=True)}


def _stay_off_the_network(event: str, arguments: tuple[Any, ...]) -> None:
    # The recorded LMS's port may be anybody's by now. PostgreSQL's driver does not use Python's sockets.
    if event == "socket.connect":
        raise ConnectionRefusedError(f"A replay may not connect to {arguments[1]}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("script", type=Path)
    parser.add_argument("--first", nargs="+", action="append", default=[], help="a mechgrade command to run")
    parser.add_argument("--rows-only", action="store_true", help="ask none of the script's questions")
    options = parser.parse_args()
    script = json.loads(options.script.read_bytes())
    sys.addaudithook(_stay_off_the_network)
    site = Installation(datetime.fromisoformat(script["now"]))
    for arguments in options.first:
        command(*arguments)
    print(json.dumps(replay(site, script, [] if options.rows_only else script["stages"])))


if __name__ == "__main__":
    main()
