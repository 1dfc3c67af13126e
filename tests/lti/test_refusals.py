"""Launches that must not sign anyone in. Each gets a page that says why."""

import time
from dataclasses import replace
from datetime import timedelta

import jwt
import pytest
from django.utils import timezone

from mechgrade.core.sweep import sweep
from mechgrade.lti.models import Launch, Platform
from mechgrade.lti.views import launching
from tests.lti.fixtures import lecturer, pupil
from tests.lti.lms import CLAIM
from tests.lti.visitor import Visitor

pytestmark = pytest.mark.usefixtures("context")


def assert_refused(visitor, reason):
    assert reason in visitor.text
    assert visitor.response.status_code == 403
    assert not visitor.is_signed_in


def test_faulty_tokens(lms):
    now = int(time.time())
    for claims, reason in [
        ({"exp": now - 120, "iat": now - 400}, "has expired"),
        ({"iat": now + 600}, "dated in the future"),
        ({"exp": None}, "no “exp”"),
        ({"aud": "another-tool"}, "addressed to another tool"),
        ({"azp": "another-tool"}, "addressed to another tool"),
        ({"aud": ["client-1", "another-tool"], "azp": None}, "addressed to another tool"),
        ({"iss": "https://other.example.edu"}, "another issuer"),
        ({"nonce": "from-another-launch"}, "may be a replay"),
        ({f"{CLAIM}deployment_id": "deployment-9"}, "The deployment “deployment-9” is not registered"),
        ({f"{CLAIM}version": "1.1"}, "not valid LTI 1.3"),
        ({f"{CLAIM}message_type": "LtiStartProctoring"}, "is neither"),
        ({f"{CLAIM}resource_link": "text"}, "not valid LTI 1.3"),
        ({f"{CLAIM}roles": "Instructor"}, "no usable “roles”"),
        ({f"{CLAIM}roles": []}, "does not list you"),
        ({f"{CLAIM}context": None}, "not in a course"),
        ({"sub": None}, "no usable “sub”"),
        ({"sub": "x" * 256}, "no usable “sub”"),
    ]:
        assert_refused(Visitor(lms).launch(pupil(claims=claims)), reason)


def test_a_clock_that_is_a_little_out_and_other_harmless_differences_are_allowed(lms):
    now = int(time.time())
    for claims in [
        {"iat": now + 45},
        {"exp": now - 5},
        {"aud": ["other", "client-1"]},
        {f"{CLAIM}custom": []},
    ]:
        assert Visitor(lms).launch(pupil(claims=claims)).is_signed_in, claims


def test_wrong_signatures(lms):
    assert_refused(Visitor(lms).launch(pupil(signed_by="someone else")), "signature does not match")
    visitor = Visitor(lms)
    url, form = visitor.signed_launch(pupil())
    claims = jwt.decode(form["id_token"], options={"verify_signature": False})
    header = {"kid": jwt.get_unverified_header(form["id_token"])["kid"]}
    for token in (jwt.encode(claims, None, "none", header), jwt.encode(claims, "k" * 32, "HS256", header)):
        assert_refused(visitor.go(url, form | {"id_token": token}), "signature does not match")
    for token in ("", "a.b.c", "é\0"):
        assert_refused(visitor.go(url, form | {"id_token": token}), "could not be read")


def test_a_launch_works_once(lms):
    visitor = Visitor(lms)
    url, form = visitor.signed_launch(pupil())
    again = Visitor(lms)
    again.cookies = dict(visitor.cookies)
    assert visitor.go(url, form).is_signed_in
    assert_refused(again.go(url, form), "has been used already")
    assert_refused(
        again.go(url.replace("launch", "continue") + f"?state={form['state']}"), "has been used already"
    )
    _, fresh = again.signed_launch(pupil())
    assert_refused(again.go(url, fresh | {"id_token": form["id_token"]}), "may be a replay")


def test_a_slow_launch_expires_and_is_then_forgotten(lms):
    visitor = Visitor(lms)
    url, form = visitor.signed_launch(pupil())
    Launch.objects.update(created_at=timezone.now() - timedelta(hours=2))
    assert_refused(visitor.go(url, form), "has expired")
    sweep()
    assert not Launch.objects.exists()


def test_a_launch_cannot_be_finished_in_another_browser(lms):
    first, second = Visitor(lms), Visitor(lms)
    url, form = first.signed_launch(pupil())
    assert_refused(second.go(url, form), "not begun in this browser")
    # Whoever began it knows its secret, but only our own pages may post that.
    secret = first.cookies[f"__Host-launch-{form['state']}"]
    for origin in ({"Origin": lms.url}, {"Origin": "null"}, {}):
        assert_refused(second.go(url, form | {"secret": secret}, **origin), "not begun in this browser")
    assert Launch.objects.get(state=form["state"]).claims is None


def test_another_site_cannot_press_a_launchs_buttons(lms, assignment):
    visitor = Visitor(lms).launch(lecturer(picks=True))
    url, form = visitor.form()
    form |= {"step": "pick", "assignment": assignment.pk}
    assert_refused(visitor.go(url, form, Origin=lms.url), "not begun in this browser")
    del form["secret"]
    assert_refused(visitor.go(url, form, Origin=lms.url), "did not come from a MechGrade page")


def test_the_lms_must_be_registered_and_turned_on(lms):
    lms.client_id = "client-9"
    assert_refused(Visitor(lms).go(lms.login_url(pupil())), "its client ID is “client-9”")
    lms.client_id = "client-1"
    Platform.objects.update(is_active=False)
    assert_refused(Visitor(lms).go(lms.login_url(pupil())), "has turned off the connection")


def test_the_lmss_own_refusal_is_passed_on(lms):
    visitor = Visitor(lms)
    url, form = visitor.signed_launch(pupil())
    assert_refused(visitor.go(url, {"state": form["state"], "error": "login_required"}), "login_required")


def test_the_lmss_keys_are_kept_and_fetched_again_when_it_changes_them(lms):
    assert Visitor(lms).launch(pupil()).is_signed_in
    assert lms.asked("/keys") == 1
    Platform.objects.update(key_set_at=timezone.now() - timedelta(minutes=1))
    lms.key_name = "the next key"
    assert Visitor(lms).launch(pupil()).is_signed_in

    lms.fault = lambda path, _: path == "/keys" and (503, "Down")
    Platform.objects.update(key_set_at=timezone.now() - timedelta(hours=2))
    assert Visitor(lms).launch(pupil()).is_signed_in
    Platform.objects.update(key_set_at=timezone.now() - timedelta(days=2))
    assert_refused(Visitor(lms).launch(pupil()), "keys could not be fetched")


def test_a_flood_of_logins_is_refused_for_a_minute(lms, monkeypatch, wait):
    monkeypatch.setattr(launching, "LOGINS_FROM_ADDRESS", replace(launching.LOGINS_FROM_ADDRESS, most=2))
    wait(minutes=2)
    before = Launch.objects.count()
    visitors = [Visitor(lms).go(lms.login_url(pupil())) for _ in range(3)]
    assert [each.response.status_code for each in visitors] == [200, 200, 429]
    assert "Wait a minute" in visitors[-1].text
    assert Launch.objects.count() == before + 2
    wait(seconds=61)
    assert Visitor(lms).go(lms.login_url(pupil())).response.status_code == 200
