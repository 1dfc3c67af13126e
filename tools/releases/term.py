"""A small term's teaching, which leaves rows in every table and jobs unfinished."""

import csv
import io
import re
from base64 import b64encode
from datetime import timedelta
from html import unescape
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit
from uuid import uuid4

from tools.releases.installation import API, PASSWORD, Installation
from tools.releases.lms import CLIENT, DEPLOYMENT, Lms

OWN_SOURCE = Path(__file__).with_name("own-problem.yaml").read_text(encoding="utf-8")
SHAFT, POWER = "shaft-diameter-from-torque", "shaft-diameter-from-power"
FORMULA, CHOICE = "formula-solid-shaft-twist", "concept-stress-in-a-tube"
SPRING, COUPLING = "spring-wahl-stress", "coupling-torque-capacity"
BUILT_IN = (SHAFT, POWER, FORMULA, CHOICE, SPRING, COUPLING)

Json = dict[str, Any]


def scaled(key: str, factor: float) -> str:
    """A key such as "12.5 mm", with its number multiplied."""
    return re.sub(r"[\d.]+", lambda number: f"{float(number[0]) * factor:.6g}", key, count=1)


class Term:
    def __init__(self, site: Installation, lms: Lms) -> None:
        self.site, self.lms = site, lms
        self.assignments: dict[str, Json] = {}
        self.ids: Json = {}
        """A value for each parameter of the pages' routes."""
        self.variants: dict[tuple[int, int], int] = {}
        """By item and enrolment."""

    def teach(self, set_up_link: str) -> None:
        self.open_accounts(set_up_link)
        self.enrol()
        self.write_problems()
        self.set_homework()
        self.connect_lms()
        self.practise()
        self.hold_paper_exam()
        self.regrade()
        self.hold_timed_exams()
        self.leave_work_unfinished()

    def api(self, request: str, body: Any = None, *, who: str = "instructor", key: str = "") -> Any:
        response = self._checked(self.site.send(who, request.replace(" ", f" {API}", 1), body, key))
        return response.json() if response.get("Content-Type") == "application/json" else response

    def page(self, who: str, request: str, fields: Json | None = None) -> Any:
        return self._checked(self.site.send(who, request, fields))

    def _checked(self, response: Any) -> Any:
        if response.status_code >= 400:
            raise RuntimeError(f"{response.request['PATH_INFO']}: {response.status_code} {response.text}")
        return response

    def later(self, **span: float) -> str:
        return (self.site.now + timedelta(**span)).isoformat()

    def assign(self, name: str, problems: list[str], **rules: Any) -> Json:
        items = [{"problem": slug, "points": 4 + 2 * min(place, 3)} for place, slug in enumerate(problems)]
        body = {"title": name.capitalize(), "problems": items, **rules}
        self.assignments[name] = self.api(f"POST {self.course}assignments/", body)
        return self.assignments[name]

    def variant(self, item: Json, student: int) -> Json:
        variant: Json = self.api(f"GET items/{item['id']}/variant/?enrolment={student}&view=staff")
        self.variants[item["id"], student] = variant["id"]
        return variant

    def typed(self, variant: Json, factor: float = 1) -> Json:
        """Numbers are out by `factor`. Formulas and choices are wrong unless it is 1."""
        answers = {}
        for part in variant["parts"]:
            if factor == 1:
                answers[part["name"]] = part["key"]
            elif part["options"]:
                answers[part["name"]] = next(o["value"] for o in part["options"] if o["value"] != part["key"])
            elif part["kind"] == "expression":
                answers[part["name"]] = f"2*({part['key']})"
            else:
                answers[part["name"]] = scaled(part["key"], factor)
        return {"answers": answers}

    def submit(self, variant: Json, *factors: float) -> None:
        for factor in factors:
            self.api(f"POST variants/{variant['id']}/submissions/", self.typed(variant, factor))

    def items_of(self, assignment: Json, student: int) -> list[Json]:
        items: list[Json] = self.api(f"GET assignments/{assignment['id']}/progress/?enrolment={student}")[
            "items"
        ]
        return items

    def make_token(self, who: str, **scope: Any) -> str:
        form = {"form_id": uuid4(), "name": "Placeholder token", "access": "write", "all_courses": "on"}
        return re.findall(r"mg_\w{20,}", self.page(who, "POST /account/tokens/", form | scope).text)[0]

    def open_accounts(self, set_up_link: str) -> None:
        passwords = {"password": PASSWORD, "password_again": PASSWORD}
        administrator = {"username": "administrator", "name": "Administrator 01", **passwords}
        self.page("administrator", f"POST {urlsplit(set_up_link).path}", administrator)
        instructor = {"username": "instructor", "name": "Instructor 01", "email": "i01@example.invalid"}
        invited = self.page("administrator", "POST /accounts/invite/", instructor)
        self.page("instructor", "POST " + re.findall(r"/link/\w+/", invited.text)[0], passwords)
        self.site.tokens["instructor"] = self.make_token("instructor")

    def enrol(self) -> None:
        details = {"title": "Placeholder course", "term": "Autumn", "time_zone": "Europe/London"}
        course = self.api("POST courses/", details | {"external_id": "course-1"})["id"]
        self.course = f"courses/{course}/"
        self.site.tokens["reader"] = self.make_token(
            "instructor", access="read", all_courses="", courses=course
        )
        roster = [
            {
                "name": f"Student 0{n}" + " Ωé" * (n == 2),
                "username": f"student0{n}",
                "email": f"s0{n}@example.invalid",
                "student_id": f"00{n}",
                "external_id": f"lms-{n}",
                "section_name": "AB"[n % 2],
            }
            for n in range(1, 6)
        ]
        self.api(f"POST {self.course}roster/", {"students": roster})
        people = self.api(f"GET {self.course}enrolments/?role=student")["results"]
        *self.students, invited, self.dropped = [p["id"] for p in sorted(people, key=lambda p: p["username"])]
        assistant = {"name": "Assistant 01", "username": "assistant", "role": "assistant"}
        places = {
            "student": self.students[0],
            "assistant": self.api(f"POST {self.course}enrolments/", assistant)["id"],
        }
        for who, place in places.items():
            link = urlsplit(self.api(f"POST enrolments/{place}/link/")["url"]).path
            self.page(who, f"POST {link}", {"password": PASSWORD, "password_again": PASSWORD})
            self.site.tokens[who] = self.make_token(who)
        self.invitation = urlsplit(self.api(f"POST enrolments/{invited}/link/")["url"]).path
        self.page("assistant", f"POST /{self.course}student-view/")
        self.page("assistant", "POST /student-view/leave/")
        webhook = {"url": f"{self.lms.url}/webhook", "events": ["score.changed", "job.finished"]}
        self.ids |= {
            "course_id": course,
            "user_id": 2,
            "enrolment_id": self.students[0],
            "section_id": self.api(f"GET {self.course}sections/")["results"][0]["id"],
            "webhook_id": self.api(f"POST {self.course}webhooks/", webhook)["id"],
        }

    def write_problems(self) -> None:
        own = self.api("POST problems/", {"source": OWN_SOURCE})["problem"]
        self.api(f"PATCH problems/{own}/", {"shared": True})
        draft = self.api("POST drafts/", {"source": OWN_SOURCE.replace("placeholder-tube", "drafted-tube")})
        self.api(f"POST drafts/{draft['id']}/audit/")
        self.ids |= {"slug": own, "number": 1, "draft_id": draft["id"]}

    def set_homework(self) -> None:
        first, second, third = self.students
        homework = self.assign(
            "homework",
            [SHAFT, POWER, FORMULA, CHOICE, self.ids["slug"], SPRING, COUPLING],
            pools=[{"draw": 1, "problems": [SPRING, COUPLING]}],
            due_at=self.later(hours=1),
            closes_at=self.later(days=30),
            tolerance=0.05,
            max_attempts=4,
            attempt_penalty=0.1,
            late_penalty=0.2,
            hint_cost=0.1,
            follow_through_credit=0.5,
        )
        shaft, power, *_ = homework["items"]
        self.ids |= {"assignment_id": homework["id"], "item_id": shaft["id"]}
        extensions = f"POST assignments/{homework['id']}/extensions/"
        self.api(extensions, {"enrolment": second, "due_at": self.later(days=2), "note": "Placeholder note"})
        self.api(extensions, {"section": self.ids["section_id"], "extra_attempts": 1})

        self.ids["variant_id"] = self.variant(shaft, first)["id"]
        self.api(f"POST variants/{self.ids['variant_id']}/hints/", {"number": 1}, who="student")
        unreadable = {"answers": {"D": "about this much"}}
        self.repeatable = {
            "request": f"POST {API}variants/{self.ids['variant_id']}/submissions/",
            "body": unreadable,
        }
        self.site.send("student", key="placeholder-key", **self.repeatable)
        for item in self.items_of(homework, first):
            self.submit(self.variant(item, first), 0.5, 1)
        self.submit(self.variant(shaft, self.dropped), 1)
        self.api(f"PATCH enrolments/{self.dropped}/", {"dropped": True})

        self.site.wait(hours=2)
        self.submit(self.variant(shaft, second), 1.03)
        self.submit(self.variant(shaft, third), 1)
        # The diameter follows from the wrong torque.
        followed = self.variant(power, second)
        answers = self.typed(followed, 1.3)["answers"] | {
            "T_max": scaled(followed["parts"][0]["key"], 1.3**3)
        }
        rows = [{"variant": followed["id"], "answers": answers}, {"variant": 9999, "answers": answers}]
        self.api(f"POST {self.course}batches/", {"submissions": rows})
        override = {"enrolment": third, "points": 2.5, "comment": "Placeholder reason"}
        self.api(f"POST items/{power['id']}/override/", override)
        self.site.work()

    def begin_launch(self, subject: str) -> dict[str, str]:
        login = {"iss": self.lms.url, "client_id": CLIENT, "login_hint": subject}
        probe = self.page(subject, f"GET /lti/login/?{urlencode(login)}")
        return dict(parse_qsl(urlsplit(self.page(subject, f"GET {probe.url}").url).query))

    def launch(self, subject: str) -> Any:
        asked = self.begin_launch(subject)
        form = {"state": asked["state"], "id_token": self.lms.id_token(subject, asked["nonce"])}
        return self.page(subject, f"GET {self.page(subject, 'POST /lti/launch/', form).url}")

    def press(self, who: str, shown: Any, **fields: Any) -> Any:
        hidden = re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', shown.text)
        return self.page(who, "POST /lti/continue/", {name: unescape(text) for name, text in hidden} | fields)

    def connect_lms(self) -> None:
        url, homework = self.lms.url, self.assignments["homework"]
        platform = {"name": "Placeholder LMS", "sites": url, "issuer": url, "client_id": CLIENT}
        addresses = {"login_url": f"{url}/auth", "token_url": f"{url}/token", "keys_url": f"{url}/keys"}
        form = platform | addresses | {"deployments": DEPLOYMENT, "is_active": "True"}
        self.page("administrator", "POST /lti/platforms/new/", form)
        self.page("administrator", "POST /lti/", {"name": "Another LMS", "sites": "lms.example.invalid"})
        who = "lms-instructor"
        shown = self.press(who, self.launch(who), step="connect", username="instructor", password=PASSWORD)
        shown = self.press(who, shown, step="link", course=self.ids["course_id"])
        self.press(who, shown, step="pick", assignment=homework["id"])
        if (shown := self.launch("lms-student")).status_code == 200:
            self.press("lms-student", shown, step="new-account")
        newest = max(person["id"] for person in self.api(f"GET {self.course}enrolments/")["results"])
        self.submit(self.variant(homework["items"][0], newest), 1)
        self.site.wait(minutes=5)
        self.site.work()
        self.ids |= {"platform_id": 1, "line_item_id": 1}

    def practise(self) -> None:
        practice = self.assign("practice", [POWER], mode="practice", units="us", decimal_mark="comma")
        variant = self.variant(practice["items"][0], self.students[0])
        self.submit(variant, 1)
        self.practised = self.api(f"POST variants/{variant['id']}/next/", who="student")["id"]

    def transcription(self, factor: float) -> Json:
        paper = self.assignments["paper"]["id"]
        boxes = {
            sheet["student_id"]: [box for problem in sheet["problems"] for box in problem["boxes"]]
            for sheet in self.api(f"GET assignments/{paper}/sheets/")["results"]
        }
        rows = [["Student ID", *(box["label"] for box in boxes["001"])], ["999", "1 mm"]]
        rows += [[each, *(scaled(box["key"], factor) for box in boxes[each])] for each in ("001", "003")]
        csv.writer(text := io.StringIO()).writerows(rows)
        return {"name": "answers.csv", "content": b64encode(text.getvalue().encode()).decode()}

    def hold_paper_exam(self) -> None:
        paper = self.assign("paper", [POWER, CHOICE], mode="paper", released_at=self.later(minutes=1))["id"]
        for student in self.students:
            self.printing = self.api(f"POST assignments/{paper}/sheets/", {"enrolment": student})["id"]
        self.site.work()
        self.upload = self.api(f"POST assignments/{paper}/uploads/", self.transcription(1))["id"]
        self.site.work()

    def regrade(self) -> None:
        """A new version of a problem, and a tighter tolerance that leaves a score held."""
        homework = self.assignments["homework"]
        revised = OWN_SOURCE.replace("Find its", "Work out its")
        self.api(f"POST problems/{self.ids['slug']}/versions/", {"source": revised})
        self.api(f"POST items/{homework['items'][4]['id']}/newest-version/")
        self.api(f"PATCH assignments/{homework['id']}/", {"tolerance": 0.01, "attempt_penalty": 0.05})
        self.ids["job_id"] = self.api(f"POST assignments/{homework['id']}/dry-run/")["id"]
        self.site.work()
        self.api(
            f"POST jobs/{self.ids['job_id']}/apply/", {"may_fall": False, "comment": "Placeholder reason"}
        )
        self.site.work()

    def sit(self, exam: Json, student: int, factor: float) -> None:
        self.api(f"POST assignments/{exam['id']}/start/", {"enrolment": student})
        for item in self.items_of(exam, student):
            variant = self.variant(item, student)
            self.api(f"PATCH variants/{variant['id']}/draft/", self.typed(variant, factor))

    def hold_timed_exams(self) -> None:
        """One sitting is marked, one is handed in and one is still going."""
        first, second, third = self.students
        exam = self.assign("exam", [SHAFT, FORMULA], mode="exam", time_limit=30, closes_at=self.later(days=1))
        self.api(f"POST assignments/{exam['id']}/extensions/", {"enrolment": first, "extra_minutes": 15})
        self.sit(exam, third, 0.5)
        self.site.wait(hours=1)
        self.site.work()
        self.sit(exam, first, 1)
        self.sit(exam, second, 1)
        self.api(f"POST assignments/{exam['id']}/hand-in/", {"enrolment": second})

    def leave_work_unfinished(self) -> None:
        """As if the worker had been stopped for the upgrade, and the queue lost."""
        first, second, third = self.students
        quiz = self.assign("quiz", [SHAFT], units="us", due_at=self.later(minutes=-10), late_penalty=0.5)
        self.submit(self.variant(quiz["items"][0], first), 1.03)
        self.submit(self.variant(quiz["items"][0], third), 1)
        self.api(
            f"POST assignments/{quiz['id']}/extensions/", {"enrolment": third, "due_at": self.later(days=1)}
        )
        self.api(f"PATCH assignments/{quiz['id']}/", {"tolerance": 0.05})
        self.api(f"POST assignments/{quiz['id']}/regrade/", {"may_fall": True})
        self.api(f"POST assignments/{self.assignments['exam']['id']}/dry-run/")
        variant = self.variant(quiz["items"][0], second)
        self.api(
            f"POST {self.course}batches/",
            {"submissions": [{"variant": variant["id"], **self.typed(variant)}]},
        )
        paper = self.assignments["paper"]["id"]
        self.api(f"POST assignments/{paper}/uploads/", self.transcription(0.5))
        resit = self.assign("resit", [CHOICE], mode="paper")
        self.api(f"POST assignments/{resit['id']}/sheets/", {})
        self.site.wait(seconds=10)
        self.site.work(tasks=())

        self.api(f"GET {self.course}grade-changes/")
        roster = {"text": "Name,Email\nStudent 07,s07@example.invalid"}
        self.roster_preview = self.page("instructor", f"POST /{self.course}roster/", roster).url
        self.begin_launch("stranger")
        self.page("stranger", "POST /sign-in/", {"username": "nobody", "password": PASSWORD})
