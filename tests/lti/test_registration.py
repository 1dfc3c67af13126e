"""Connecting an LMS, by hand and dynamically, and the keys that it is shown."""

import re
from datetime import timedelta
from urllib.parse import urlencode

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from mechgrade.lti.addresses import check_address, origin
from mechgrade.lti.linking import sync_soon
from mechgrade.lti.models import Platform, RegistrationLink, SigningKey
from mechgrade.lti.protocol.registration import PLATFORM_CONFIGURATION
from tests.lti.fixtures import lecturer, run_worker
from tests.lti.lms import SCOPE, TOOL_CONFIGURATION
from tests.lti.visitor import Visitor


@pytest.fixture
def admin(signed_in, administrator):
    return signed_in(administrator)


@pytest.fixture
def opened(admin, lms, live_server):
    """Makes a registration link, and returns the address at which the LMS opens it."""

    def address(path="/openid-configuration", site=lms.url):
        page = admin.post("/lti/", {"name": "Test LMS", "sites": site}).text
        query = urlencode(
            {"openid_configuration": lms.url + path, "registration_token": "registration-token"}
        )
        return f"{live_server.url}{re.search(r'/lti/register/[^<]*', page)[0]}?{query}"

    return address


def by_hand(lms, **changes):
    return {
        "name": "Test LMS",
        "sites": f" {lms.url}/my/courses \r\nLMS.example.edu",
        "issuer": f"{lms.url} ",
        "client_id": "client-1",
        "deployments": "deployment-0, deployment-1\r\n",
        "login_url": f"{lms.url}/auth",
        "token_url": f"{lms.url}/token",
        "keys_url": f"{lms.url}/keys",
        "is_active": "True",
    } | changes


def test_by_hand(admin, lms):
    assert (
        "must begin with https"
        in admin.post("/lti/platforms/new/", by_hand(lms, keys_url="http://a.example")).text
    )
    assert admin.post("/lti/platforms/new/", by_hand(lms)).status_code == 302
    assert "registered already" in admin.post("/lti/platforms/new/", by_hand(lms)).text
    assert Platform.objects.get().sites == [lms.url, "https://lms.example.edu"]
    assert "Welcome, Instructor 01" in Visitor(lms).launch(lecturer()).text


def test_a_connection_with_courses_is_turned_off_rather_than_deleted(admin, lms, context, platform):
    address = f"/lti/platforms/{platform.pk}/"
    assert "Turn it off instead" in admin.post(f"{address}delete/", follow=True).text
    admin.post(address, by_hand(lms, is_active="False", issuer="https://other.example.edu"))
    assert Platform.objects.values_list("is_active", "issuer").get() == (False, lms.url)
    context.delete()
    assert "links in that LMS stop working" in admin.post(f"{address}delete/").text
    assert Platform.objects.exists()
    admin.post(f"{address}delete/", {"confirm": "1"})
    assert not Platform.objects.exists()


def test_dynamically(opened, lms):
    address, lms.tool = opened(), None
    lms.configuration = {PLATFORM_CONFIGURATION: {"product_family_code": "canvas"}}
    visitor = Visitor(lms, framed=True).go(address)
    assert (visitor.policy("frame-ancestors"), lms.requests) == (lms.url, [])
    assert "Test LMS is registered" in visitor.go(address, {}).text
    assert "Welcome, Instructor 01" in Visitor(lms).launch(lecturer()).text
    assert "expired or been used" in visitor.go(address, {}).text
    assert lms.asked("/register") == 1
    assert SCOPE.format("ags", "result.readonly") in lms.tool["scope"].split()
    assert "$Canvas.user.loginId" in lms.tool[TOOL_CONFIGURATION]["custom_parameters"].values()


def test_nothing_is_fetched_without_an_administrators_link(opened, lms, administrator):
    address = opened()
    assert (
        Visitor(lms).go(re.sub(r"register/[^/]+", "register/guess", address), {}).response.status_code == 403
    )
    RegistrationLink.objects.update(expires_at=timezone.now())
    assert Visitor(lms).go(address, {}).response.status_code == 403
    address = opened()
    administrator.is_superuser = False
    administrator.save()
    assert Visitor(lms).go(address, {}).response.status_code == 403
    assert lms.requests == []


def test_the_configurations_address_must_belong_to_its_issuer(opened, lms):
    address = opened()
    for issuer in (
        "https://canvas.example.edu",
        f"{lms.url}/tenant",
        f"{lms.url}/openid",
        "http://127.0.0.1",
    ):
        lms.configuration = {"issuer": issuer}
        assert "does not belong to its issuer" in Visitor(lms).go(address, {}).text
    lms.configuration = {"jwks_uri": None}
    assert "cannot be used" in Visitor(lms).go(address, {}).text
    assert (lms.asked("/register"), Platform.objects.count()) == (0, 0)
    lms.configuration = {}
    assert "is registered" in Visitor(lms).go(address, {}).text


def test_a_link_for_an_lms_elsewhere_reaches_nothing_on_this_machine(opened, lms):
    assert "Only an LMS on this machine" in Visitor(lms).go(opened(site="https://lms.example.edu"), {}).text
    assert lms.requests == []


@pytest.mark.parametrize(
    "address",
    ["", "javascript:alert(1)", "https://a.example; script-src *", "https://*", "https://u@a.example", "https://a:99999",
     "https://a.example/\r\nX: y", "https://a.example\\@b.example", "http://a.example"],
)  # fmt: skip
def test_addresses_that_are_refused(address):
    with pytest.raises(ValidationError):
        check_address(address, local=True)


def test_an_origin_has_one_spelling():
    assert origin("HTTPS://LMS.Example.edu:443/a?b") == "https://lms.example.edu"


def test_an_old_key_stays_published_for_a_time_and_the_new_one_signs(admin, client, lms, context, platform):
    def published():
        keys = client.get("/lti/keys/").json()["keys"]
        assert all(set(key) == {"kty", "kid", "n", "e", "alg", "use"} for key in keys)
        return [key["kid"] for key in keys]

    [old] = published()
    admin.post("/lti/keys/rotate/")
    [new, still] = published()
    assert still == old != new
    sync_soon(context)
    run_worker()
    assert {each["kid"] for each in lms.assertions} == {new}
    assert context.memberships.count() == 3

    SigningKey.objects.exclude(published_until=None).update(
        published_until=timezone.now() - timedelta(seconds=1)
    )
    assert published() == [new]
    admin.post("/lti/keys/rotate/", {"withdraw": ""})
    [newest] = published()
    assert newest != new
