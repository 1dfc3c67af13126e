"""People at browsers, who find their way by what the pages say."""

import re

from playwright.sync_api import expect

from mechgrade.grading import jobs
from mechgrade.grading.models import Job, Variant
from tests.services import drain

SMALL_PHONE = {"width": 360, "height": 480}  # There is less to draw.
RIGHT, WRONG = 1, 1.331
BOXES = {
    "D": ("Smallest diameter", "m"),
    "T": ("Greatest torque", "N*m"),
    "T_max": ("Greatest torque", "N*m"),
    "tau": ("Greatest shear stress", "Pa"),
}


def do_the_jobs():
    """The worker's part."""
    for job in Job.objects.filter(finished_at=None):
        drain(lambda job=job: jobs.advance(job.pk))


class Person:
    def __init__(self, page, bookmarks=None):
        page.set_viewport_size(SMALL_PHONE)
        self.page, self.main = page, page.get_by_role("main")
        self.bookmarks = {} if bookmarks is None else bookmarks

    def press(self, *names):
        """Buttons that each lead to a new page."""
        for name in names:
            self._leave_by(self.page.get_by_role("button", name=_named(name)))

    def follow(self, *names):
        for name in names:
            self._leave_by(self.page.get_by_role("link", name=_named(name)).first)

    def open(self, *names):
        """Follows links from the home page. To save time, a way that is known is not walked again."""
        known = max(count for count in range(len(names) + 1) if not count or names[:count] in self.bookmarks)
        self.page.goto(self.bookmarks.get(names[:known], "/"))
        for count in range(known, len(names)):
            self.follow(names[count])
            self.bookmarks[names[: count + 1]] = self.page.url

    def unfold(self, summary):
        self.page.locator("summary", has_text=summary).click()

    def field(self, label):
        return self.page.get_by_label(re.compile(rf"^\s*{re.escape(label)}(\s+\(optional\))?\s*$"))

    def fill(self, fields):
        for label, text in fields.items():
            self.field(label).fill(str(text))

    def choose(self, label, option):
        self.field(label).select_option(label=option)

    def tick(self, label):
        self.page.get_by_label(label).check()

    def download(self, role, name):
        with self.page.expect_download() as download:
            self.page.get_by_role(role, name=name, exact=True).click()
        return download.value.path()

    def sees(self, *texts):
        for text in texts:
            expect(self.main).to_contain_text(text, use_inner_text=True)

    def does_not_see(self, text):
        expect(self.main).not_to_contain_text(text)

    def sign_in(self, username, password):
        self.page.goto("/")
        self.fill({"Username": username, "Password": password})
        self.press("Sign in")

    def choose_password(self, password):
        self.fill({"Password": password, "Password again": password})

    def _leave_by(self, control):
        with self.page.expect_navigation():
            # A click would first wait for the page to be drawn twice.
            control.press("Enter")


class Student(Person):
    def key(self, part):
        """The one thing that is not read from the page: it stands for the student's own working."""
        variant_id = re.search(r"\d+", self.page.locator("#answers").get_attribute("action"))[0]
        return Variant.objects.get(pk=variant_id).restore().answers[part]

    def write(self, **multiples_of_key):
        for part, multiple in multiples_of_key.items():
            label, unit = BOXES[part]
            self.fill({label: f"{self.key(part) * multiple:.5g} {unit}"})

    def submit(self, **multiples_of_key):
        self.write(**multiples_of_key)
        self.press("Submit")

    def has(self, score):
        """On the problem that is open."""
        expect(self.page.locator("#answers .score")).to_contain_text(re.compile(rf"^\s*{re.escape(score)} "))


class Instructor(Person):
    def start_assignment(self, kind, title, problems, fields):
        """From the course's page, up to the point of saving."""
        self.follow("New assignment")
        if kind != "Homework":
            self.press(re.compile(f"^{kind} "))
        for count, problem in enumerate(problems, start=1):
            self.page.get_by_role("button", name=f"Add: {problem}").click()
            self.sees(f"In this assignment: {count}")
        self.fill({"Title": title} | fields)

    def edit(self, fields):
        self.follow("Edit")
        self.fill(fields)
        self.press("Save assignment")

    def regrade_and_hold(self):
        self.press("Regrade this assignment…")
        do_the_jobs()
        self.page.reload()
        self.tick("Hold them")
        self.press("Apply the regrade")
        do_the_jobs()
        self.page.reload()


def _named(name):
    """Whatever spaces the browser puts between a label and its hidden part."""
    if not isinstance(name, str):
        return name
    return re.compile("^" + re.escape(name).replace(":", r"\s*:") + "$")
