"""What to ask of a recorded installation. It is stored as data, so a later release is asked the same."""

import re
from typing import Any

from tools.releases.installation import API, PASSWORD
from tools.releases.listing import routes
from tools.releases.term import SHAFT, Term

Step = dict[str, Any]

PEOPLE = ("instructor", "student", "assistant", "administrator")
EXPORTS = ("xlsx", "csv", "answers", "canvas", "moodle", "blackboard", "brightspace")
# The other tasks would call the recording's LMS and webhook, which are gone.
WORK = {"work": ["mechgrade.advance_job"]}
# These compile a draft in a child process once the engine has changed, which takes seconds.
COMPILING = ("authoring:preview", "authoring:publish")


def script_for(term: Term) -> dict[str, Any]:
    site = term.site
    return {
        "tokens": site.tokens,
        "sessions": {who: site.browser(who).cookies["sessionid"].value for who in PEOPLE},
        "stages": {
            "answers": _answers(term),
            "exports": _exports(term),
            "pages": _pages(term),
            "signing in": _signing_in(term),
            "unfinished work": _unfinished_work(term),
            "regrade": _regrade(term),
            "new work": _new_work(term),
        },
        # Last, because trying the pages moves the clock.
        "now": site.now.isoformat(),
    }


def _api(request: str, who: str = "instructor", **more: Any) -> Step:
    return {"who": who, "request": request.replace(" ", f" {API}", 1), **more}


def _grades(term: Term) -> list[Step]:
    return [_api(f"GET assignments/{each['id']}/grades/") for each in term.assignments.values()]


def _answers(term: Term) -> list[Step]:
    ids, homework = term.ids, term.assignments["homework"]["id"]
    paper, exam = term.assignments["paper"]["id"], term.assignments["exam"]["id"]
    lists = ("", "sections/", "enrolments/", "assignments/", "grades/", "grade-changes/", "statistics/")
    paths = [
        *(term.course + each for each in (*lists, "jobs/", "webhooks/")),
        *(f"assignments/{homework}/{each}/" for each in ("extensions", "history", "statistics")),
        *(f"assignments/{paper}/{each}/" for each in ("sheets", "uploads")),
        *(f"variants/{each}/?view=staff" for each in term.variants.values()),
        *(f"problems/{ids['slug']}/{each}" for each in ("", "versions/", "versions/1/")),
        *(f"drafts/{ids['draft_id']}/{each}" for each in ("", "audit/")),
        f"jobs/{ids['job_id']}/proposals/",
        f"webhooks/{ids['webhook_id']}/deliveries/",
    ]
    sitting = term.variants[term.assignments["exam"]["items"][0]["id"], term.students[0]]
    own = [f"assignments/{exam}/progress/", f"variants/{sitting}/", f"variants/{sitting}/draft/"]
    return [
        *(_api(f"GET {path}") for path in paths),
        *_grades(term),
        *(_api(f"GET {path}", "student") for path in [*own, f"variants/{term.practised}/"]),
        _api("GET courses/", "reader"),
        _api(f"POST {term.course}sections/", "reader", body={"name": "Refused"}),
        {"who": "stranger", "request": "GET /lti/keys/"},
    ]


def _exports(term: Term) -> list[Step]:
    roster = "Name,Email,Username,Student ID\nStudent 01,s01@example.invalid,student01,001\n"
    return [
        *(_api(f"GET {term.course}export/?layout={layout}") for layout in EXPORTS),
        _api(f"GET {term.course}export/?assignment={term.ids['assignment_id']}&csv_style=comma"),
        _api(f"GET assignments/{term.assignments['paper']['id']}/spreadsheet/?layout=csv"),
        {"command": ["export-student", "student01"]},
        {"command": ["roster", "roster.csv", "--preview", "--json"], "files": {"roster.csv": roster}},
        {"command": ["audit", SHAFT, "--variants", "200", "--json"], "shape only": True},
    ]


def _pages(term: Term) -> list[Step]:
    """Each route that opens with the term's ids, for the first person who may see it."""
    paper = {"assignment_id": term.assignments["paper"]["id"], "job_id": term.printing, "batch": 1}
    steps = [{"who": "instructor", "request": f"GET {term.roster_preview}"}]
    for pattern, name in routes():
        ids = term.ids | (paper | {"upload_id": term.upload} if name.startswith("paper:") else {})
        path = re.sub(r"<\w+:(\w+)>", r"{\1}", pattern)
        if path.startswith(API) or name in COMPILING or set(re.findall(r"{(\w+)}", path)) - ids.keys():
            continue
        # /readyz asks the broker, and the reference only restates the API.
        if name not in ("readyz", "api-pages:reference", "lti:keys"):
            request = f"GET {path.format_map(ids)}"
            allowed = (who for who in PEOPLE if term.site.send(who, request).status_code == 200)
            steps += [{"who": who, "request": request} for who in [next(allowed, None)] if who]
    theirs = [f"/{term.course}", *(f"/assignments/{each['id']}/" for each in term.assignments.values())]
    theirs += [
        f"/variants/{pk}/problem/" for (_, who), pk in term.variants.items() if who == term.students[0]
    ]
    opening = [path for path in theirs if term.site.send("student", f"GET {path}").status_code != 404]
    steps += [{"who": "student", "request": f"GET {path}"} for path in opening]
    return list({(step["who"], step["request"]): step for step in steps}.values())


def _signing_in(term: Term) -> list[Step]:
    form = {"username": "student01", "password": PASSWORD}
    return [
        {"who": "newcomer", "request": "POST /sign-in/", "body": form},
        {"who": "newcomer", "request": f"GET /{term.course}"},
        {"who": "assistant", "request": f"GET /{term.course}gradebook/"},
        {"who": "stranger", "request": f"GET {term.invitation}"},
    ]


def _unfinished_work(term: Term) -> list[Step]:
    # By then the last sitting has ended, so its drafts are marked too.
    return [{"wait": {"hours": 1}}, WORK, _api(f"GET {term.course}jobs/"), *_grades(term)]


def _regrade(term: Term) -> list[Step]:
    # Scores may fall everywhere but in the homework, whose held score has to stay held.
    regrades = [
        _api(f"POST assignments/{each['id']}/regrade/", body={"may_fall": name != "homework"})
        for name, each in term.assignments.items()
    ]
    history = _api(f"GET assignments/{term.ids['assignment_id']}/history/")
    return [*regrades, WORK, _api(f"GET {term.course}jobs/"), history, *_grades(term)]


def _new_work(term: Term) -> list[Step]:
    variant = term.variant(term.assignments["homework"]["items"][1], term.students[1])
    return [
        {"who": "student", "key": "placeholder-key", **term.repeatable},
        _api(f"POST variants/{variant['id']}/submissions/", body=term.typed(variant)),
        _api(f"GET {term.course}grades/"),
    ]
