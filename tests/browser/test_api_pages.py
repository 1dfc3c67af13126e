"""Tokens, webhooks and the reference, as an instructor uses them."""

import re

from playwright.sync_api import expect

from mechgrade.api.models import Webhook
from mechgrade.api.webhooks.delivery import deliver
from tests.api.network import LOOPBACK, Network, receiving
from tests.grading.work import send


def test_connecting_another_system(open_page, inspect, password, course, variant, settings, monkeypatch):
    def press(name):
        page.get_by_role("button", name=name).click()

    network, page = Network(monkeypatch), open_page()
    page.goto("/account/tokens/")
    page.get_by_label("Username").fill("owner")
    page.get_by_label("Password").fill(password)
    press("Sign in")
    page.get_by_label("Name").fill("Moodle")
    page.get_by_label("Mechanics of Materials").check()
    press("Create token")
    expect(page.locator("#secret")).to_have_text(re.compile(r"mg_\w{64}"))
    inspect(page)
    page.reload()
    expect(page.get_by_role("button", name="Revoke Moodle")).to_have_count(1)

    with receiving(network) as receiver:
        page.goto(f"/courses/{course.pk}/settings/")
        page.get_by_role("link", name="Webhooks").click()
        page.get_by_label("Address").fill(receiver.url)
        press("Add webhook")
        expect(page.get_by_role("alert")).to_contain_text("not on the public internet")
        settings.WEBHOOK_NETWORKS = LOOPBACK
        press("Add webhook")
        press("Send a test message")
        expect(page.get_by_text("on its way")).to_be_visible()
        deliver(Webhook.objects.get().pk)
        receiver.answer = lambda handler: handler.say(503)
        send(variant, D=1)
        deliver(Webhook.objects.get().pk)
    page.reload()
    expect(page.get_by_text(re.compile("It answered (204|503)"))).to_have_count(2)
    page.get_by_text("Signing secret").click()
    page.get_by_text("Delete this webhook").click()
    inspect(page)
    page.get_by_role("link", name="Webhooks").click()
    expect(page.get_by_text("1 waiting")).to_be_visible()
    inspect(page)
    assert network.stopped == []


def test_browsing_the_reference(open_page, inspect):
    page = open_page()
    page.goto("/api/")
    for operation in ("#listGradeChanges", "#createAssignment", "#submit"):
        page.locator(f"{operation} summary").click()
    page.locator("#submit").get_by_role("link", name="Receipt").click()
    expect(page.get_by_role("heading", name="Receipt")).to_be_in_viewport()
    targets = page.eval_on_selector_all("a[href^='#']", "links => links.map(link => link.hash.slice(1))")
    assert set(targets) <= set(page.eval_on_selector_all("[id]", "all => all.map(each => each.id)"))
    inspect(page)
