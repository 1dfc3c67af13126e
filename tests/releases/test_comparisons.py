"""The comparisons catch each kind of break, and let additions and new wording pass."""

import argparse
import copy

import pytest

from tests.releases.compatibility import breaks
from tests.releases.corrections import CORRECTIONS
from tests.releases.facts import differences
from tests.releases.recordings import RELEASES
from tools.releases.api_listing import api_entries
from tools.releases.listing import command_arguments, output_listing
from tools.releases.python_listing import arguments


def assert_breaks(before, after, named):
    found = list(breaks(before, after))
    assert any(named in line for line in found) if named else not found, found


def test_removing_anything_from_a_real_listing_is_caught(release):
    released = release.json("listing.json")
    assert not list(breaks(released, released))
    kinds = {"Python", "command", "settings", "modules", "task", "job", "routes", "API", "webhook", "output"}
    assert {name.split()[0] for name in released} >= kinds
    for name, entry in released.items():
        assert_breaks({name: entry}, {}, f"{name}: was removed")
        for side, members in entry.items():
            last = list(members)[-1]
            fewer = {member: spec for member, spec in members.items() if member != last}
            assert_breaks({name: entry}, {name: entry | {side: fewer}}, f"{name}: {last} was removed")


def released_function(text: str, scale: float | str = 1.0, *, units="si"): ...
def extended(text: str | None, scale: float | str = 1.0, more=0, *, units="si", other=None): ...
def renamed(typed: str, scale: float | str = 1.0, *, units="si"): ...
def narrowed(text: str, scale: float = 1.0, *, units="si"): ...
def displaced(text: str, more=0, scale: float | str = 1.0, *, units="si"): ...
def keyword_only(text: str, *, scale: float | str = 1.0, units="si"): ...
def without_default(text: str, scale: float | str = 1.0, *, units): ...
def other_default(text: str, scale: float | str = 1.0, *, units="us"): ...
def demanding(text: str, scale: float | str = 1.0, *, units="si", seed): ...


@pytest.mark.parametrize(
    ("function", "named"),
    [
        (extended, None),
        (renamed, "text was removed or renamed"),
        (narrowed, "scale took number or string"),
        (displaced, "scale had the position 2"),
        (keyword_only, "scale had the position 2"),
        (without_default, "units is now required"),
        (other_default, "units had the default 'si'"),
        (demanding, "seed is new and required"),
    ],
)
def test_functions_and_tasks(function, named):
    assert_breaks(*({"f": {"takes": arguments(each)}} for each in (released_function, function)), named)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"--more": {}, "other": {"nargs": "*"}, "--units": {"choices": ["si", "us", "mixed"]}}, None),
        ({"--json": None, "--as-json --json": {"action": "store_true"}}, None),
        ({"--json": None}, "--json was removed"),
        ({"--json": {}}, "--json took boolean"),
        ({"--units": {"choices": ["si"]}}, "--units no longer takes ['us']"),
        ({"--units": {"choices": ["si", "us"], "required": True}}, "--units is now required"),
        ({"--seed": {"required": True}}, "--seed is new and required"),
        ({"file": {}}, "argument 1 is now required"),
        ({"file": None}, "argument 1 was removed"),
        ({"other": {}}, "argument 2 is new and required"),
    ],
)
def test_commands(monkeypatch, change, named):
    monkeypatch.setenv("COLUMNS", "1000")
    monkeypatch.setenv("NO_COLOR", "1")

    def listed(options):
        parser = argparse.ArgumentParser("mechgrade try")
        for names, how in options.items():
            if how is not None:
                parser.add_argument(*names.split(), help="what it does", **how)
        return {"try": {"takes": command_arguments(parser.format_help())}}

    released = {
        "file": {"nargs": "?"},
        "--json": {"action": "store_true"},
        "--units": {"choices": ["si", "us"]},
    }
    assert_breaks(listed(released), listed(released | change), named)


THING = {
    "type": "object",
    "required": ["title"],
    "properties": {
        "title": {"type": "string", "maxLength": 200},
        "points": {"type": "number", "minimum": 0},
        "mode": {"type": "string", "enum": ["homework", "exam"]},
        "due": {"type": "string", "nullable": True},
    },
}
NESTED = {"type": "object", "required": ["a"], "properties": {"a": {"type": "string"}}}


def api(request, response, component="Thing"):
    def content(name):
        return {"content": {"application/json": {"schema": {"$ref": f"#/components/schemas/{name}"}}}}

    operation = {
        "operationId": "make",
        "requestBody": content("In"),
        "responses": {"201": content(component)},
    }
    schemas = {"In": request, component: response, "ErrorList": {}}
    return dict(api_entries({"paths": {"/things/": {"post": operation}}, "components": {"schemas": schemas}}))


@pytest.mark.parametrize(
    ("fields", "required", "in_a_request", "in_a_response"),
    [
        (
            {"extra": NESTED, "mode": {"type": "string", "enum": ["homework", "exam", "x"]}},
            ["title"],
            None,
            None,
        ),
        ({"due": None}, ["title"], "body.due was removed", "201.due was removed"),
        ({"extra": NESTED}, ["title", "extra"], "body.extra is new and required", None),
        ({}, ["title", "due"], "body.due is now required", None),
        ({}, [], None, "201.title may now be absent"),
        ({"points": {"type": "integer"}}, ["title"], "body.points took number", None),
        ({"points": {"type": "string"}}, ["title"], "body.points took number", "201.points was number"),
        ({"points": {"type": "number", "nullable": True}}, ["title"], None, "201.points was number"),
        ({"points": {"type": "number", "minimum": 1}}, ["title"], "body.points has a higher minimum", None),
        ({"due": {"type": "string"}}, ["title"], "body.due took string or null", None),
        ({"title": {"type": "string", "maxLength": 99}}, ["title"], "body.title has a lower maxLength", None),
        ({"title": {"type": "string", "pattern": "^a"}}, ["title"], "body.title has a new pattern", None),
        ({"title": {"type": "string", "enum": ["a"]}}, ["title"], "body.title now takes only", None),
        (
            {"mode": {"type": "string", "enum": ["exam"]}},
            ["title"],
            "no longer takes ['homework']",
            "is never",
        ),
    ],
)
def test_api_fields(fields, required, in_a_request, in_a_response):
    properties = {name: each for name, each in (THING["properties"] | fields).items() if each}
    changed = THING | {"properties": properties, "required": required}
    assert_breaks(api(THING, THING), api(changed, THING), in_a_request)
    assert_breaks(api(THING, THING), api(THING, changed, "Renamed"), in_a_response)


def test_a_route_with_another_name():
    before, after = ({"routes": {"gives": {"/bank/": {"value": name}}}} for name in ("bank:list", "bank:all"))
    assert_breaks(before, after, "/bank/ had the value 'bank:list'")


@pytest.mark.parametrize(
    ("before", "after", "named"),
    [
        ({"tables": {"file": {"Name": []}}}, {"tables": {"file": {"Name": [], "Email": []}}}, None),
        ({"tables": {"file": {"Name": []}}}, {"tables": {"file": {"Student": []}}}, "file: Name was removed"),
        ({"json": [{"passed": True}]}, {"json": [{"passed": "yes"}]}, "json[].passed was boolean"),
    ],
)
def test_exports(before, after, named):
    assert_breaks(output_listing({"export": before}), output_listing({"export": after}), named)


FACTS = {"score": 2.5, "shown": True, "parts": [1, 2], "message": "Wrong.", "statement": "A 25 mm shaft."}


@pytest.mark.parametrize(
    ("change", "differs"),
    [
        ({"new": 1, "score": 2.5 + 1e-13, "message": "Not right.", "statement": "A shaft of 25 mm."}, False),
        ({"score": 2.5001}, True),
        ({"score": None}, True),
        ({"score": "2.5"}, True),
        ({"shown": 1}, True),
        ({"parts": [1]}, True),
        ({"parts": [2, 1]}, True),
        ({"message": ""}, True),
        ({"statement": "A 26 mm shaft."}, True),
    ],
)
def test_facts(change, differs):
    assert bool(list(differences({"json": FACTS}, {"json": FACTS | change}, "answers"))) is differs


def test_a_lost_row_and_changed_stored_text_are_caught(release):
    rows = {"grading.Mark": release.json("report.json.xz")["rows"]["grading.Mark"]}
    damaged = copy.deepcopy(rows)
    del damaged["grading.Mark"]["1"]
    damaged["grading.Mark"]["2"]["message"] = "Something else."
    places = {place for place, _ in differences(rows, damaged, "rows")}
    assert places == {"rows > grading.Mark > 1", "rows > grading.Mark > 2 > message"}


def test_a_correction_excuses_only_its_own_place(monkeypatch):
    release = RELEASES[0]
    monkeypatch.setitem(CORRECTIONS, str(release), {"answers > * > median": "It was wrong."})
    release.check("answers", {"a": {"median": 1}}, {"a": {"median": 2}})
    with pytest.raises(AssertionError, match="answers > a > mean: was 1, and is 2"):
        release.check("answers", {"a": {"mean": 1}}, {"a": {"mean": 2}})
