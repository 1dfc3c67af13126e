"""A course that is taught through both servers, in Chromium, as its people would."""

import re
import time
from collections.abc import Callable
from typing import Any
from uuid import uuid4

from playwright.sync_api import Browser, FrameLocator, Page

from tools.openedx.servers import Servers

PASSWORD = "placeholder-password"
PATIENCE_SECONDS = 60
SHAFT, POWER = "shaft-diameter-from-torque", "shaft-diameter-from-power"
# In place of the block's script, which needs the LMS's, and asks for consent before it does this.
_OPEN_FRAME = """frame => Object.assign(
    frame, {src: frame.parentElement.dataset.target, width: 1200, height: 600})"""


def until(read: Callable[[], Any], expected: Any) -> None:
    """For what the worker does in its own time."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while (found := read()) != expected:
        assert time.monotonic() < deadline, f"Expected {expected}, and found {found}."
        time.sleep(0.2)


class Course:
    def __init__(self, browser: Browser, servers: Servers) -> None:
        self.browser, self.servers = browser, servers
        self.pages: dict[str, Page] = {}
        self.id, self.token = 0, ""
        self.administrator = page = browser.new_page()
        page.goto(servers.tool + servers.set_up_path)
        for name, value in {"username": "administrator", "name": "Administrator 01"}.items():
            page.fill(f"[name={name}]", value)
        page.fill("[name=password]", PASSWORD)
        page.fill("[name=password_again]", PASSWORD)
        page.locator("main button").last.click()

    def page(self, username: str) -> Page:
        if username not in self.pages:
            self.pages[username] = self.browser.new_page()
            self.pages[username].goto(f"{self.servers.edx}/sign-in/{username}/")
        return self.pages[username]

    def register(self, block: str, grades: str = "declarative") -> None:
        """Copy what Studio shows into a new connection. Each block has its own client ID and keys."""
        studio = self.page("instructor01")
        studio.goto(f"{self.servers.edx}/studio/{block}/?grades={grades}")
        shown = dict(re.findall(r"^([\w ]+): (\S+)$", studio.inner_text("body"), re.MULTILINE))
        fields = {
            "name": f"Open edX, {block}",
            "sites": self.servers.edx,
            "issuer": self.servers.edx,
            "client_id": shown["Client ID"],
            "deployments": shown["Deployment ID"],
            "login_url": shown["Login URL"],
            "token_url": shown["Access Token URL"],
            "keys_url": shown["Keyset URL"],
        }
        self.administrator.goto(f"{self.servers.tool}/lti/platforms/new/")
        for name, value in fields.items():
            self.administrator.fill(f"[name={name}]", value)
        self.administrator.locator("main button.primary").click()
        self.administrator.wait_for_url(f"{self.servers.tool}/lti/")

    def begin_deep_link(self) -> Page:
        """From the page of Studio that `register` left open."""
        studio = self.page("instructor01")
        with studio.expect_popup() as popup:
            studio.get_by_role("link", name="Deep Linking Launch").click()
        return popup.value

    def pick(self, picker: Page, *assignments: dict[str, Any]) -> None:
        for assignment in assignments:
            picker.check(f"[name=assignment][value='{assignment['id']}']")
        picker.click("[value=pick]")
        picker.get_by_text("successfully saved").wait_for()

    def add_block(self, block: str, *assignments: dict[str, Any], grades: str = "declarative") -> None:
        self.register(block, grades)
        picker = self.begin_deep_link()
        picker.locator("#course, [value=pick]").wait_for()
        if picker.locator("#course").count():
            picker.select_option("#course", str(self.id))
            picker.click("[value=link]")
        self.pick(picker, *assignments)

    def launch(self, username: str, block: str) -> FrameLocator:
        page = self.page(username)
        page.goto(f"{self.servers.edx}/unit/{block}/")
        page.locator("iframe").evaluate(_OPEN_FRAME)
        return page.frame_locator("iframe")

    def make_token(self, page: Page) -> None:
        page.goto(f"{self.servers.tool}/account/tokens/")
        page.fill("[name=name]", "Placeholder token")
        form = {"form_id": str(uuid4()), "name": "Placeholder token", "access": "write", "all_courses": "on"}
        form["csrfmiddlewaretoken"] = page.locator("[name=csrfmiddlewaretoken]").first.input_value()
        made = page.request.post(page.url, form=form, headers={"Origin": self.servers.tool})
        self.token = re.findall(r"mg_\w{20,}", made.text())[0]
        self.id = self.api("GET", "courses/")["results"][0]["id"]

    def api(self, method: str, path: str, **body: Any) -> Any:
        answer = self.administrator.request.fetch(
            f"{self.servers.tool}/api/v1/{path}",
            method=method,
            data=body or None,
            headers={"Authorization": f"Bearer {self.token}"},
        )
        assert answer.ok, answer.text()
        return answer.json() if "json" in answer.headers["content-type"] else answer.text()

    def assign(self, title: str, *points: float) -> dict[str, Any]:
        problems = [
            {"problem": slug, "points": each} for slug, each in zip((SHAFT, POWER), points, strict=False)
        ]
        return self.api("POST", f"courses/{self.id}/assignments/", title=title, problems=problems)

    def people(self) -> dict[str, dict[str, Any]]:
        return {each["name"]: each for each in self.api("GET", f"courses/{self.id}/enrolments/")["results"]}

    def key(self, assignment: dict[str, Any], name: str) -> str:
        query = f"enrolment={self.people()[name]['id']}&view=staff"
        return self.api("GET", f"items/{assignment['items'][0]['id']}/variant/?{query}")["parts"][0]["key"]

    def override(self, assignment: dict[str, Any], name: str, points: float) -> None:
        path, student = f"items/{assignment['items'][0]['id']}/override/", self.people()[name]["id"]
        self.api("POST", path, enrolment=student, points=points, comment="Placeholder reason")

    def grades(self, block: str) -> dict[str, float]:
        """In Open edX's gradebook, where every block is worth 20."""
        found = self.administrator.request.get(f"{self.servers.edx}/gradebook/{block}/").json()
        return {username: round(grade, 6) for username, grade in found.items()}
