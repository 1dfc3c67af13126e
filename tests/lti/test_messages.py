"""The exact form of what is sent to an LMS, and what a launch must hold."""

import json
import time
from contextlib import closing
from datetime import UTC, datetime
from urllib.parse import parse_qsl

import jwt
import pytest
from django.utils import timezone

from mechgrade.courses.actions import create_assignment
from mechgrade.lti.keys import current_key, key_set
from mechgrade.lti.models import Platform, SigningKey
from mechgrade.lti.protocol.claims import DeepLinkSettings
from mechgrade.lti.protocol.deep_links import deep_link_response
from mechgrade.lti.protocol.launches import LaunchRefused, verified_claims
from mechgrade.lti.protocol.services import Score, Services
from tests.lti.canvas import SUBMISSION
from tests.lti.fixtures import store_tool_key
from tests.lti.lms import CLAIM, LEARNER, SCOPE, key_pair

DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
ISSUER = "https://lms.example.edu"
MOMENT, MOMENT_TEXT = datetime(2026, 1, 2, 3, 4, 5, 678901, UTC), "2026-01-02T03:04:05.678+00:00"
PUBLIC_PEM = """\
-----BEGIN PUBLIC KEY-----
MIIBIjANBgkqhkiG9w0BAQEFAAOCAQ8AMIIBCgKCAQEAyjg/13PwWyfxz+BVN4Vf
gkkJlIj2EGAY+GLUW4QKFc+C6TFevL42R5ZR53gFJTIGOQeJydutWf3vR+77uZCH
CR0u/55VE7wZiS0/iLnCJ9VNStZF2NXwZRfkVOsrYoZb98WXGGcqXWcWPjKnoIKa
mqXv5ubF1CF5eOH4jHoHf4hFOCegFSSDaCfb6hzpLQmQRsLchMdEGNAzAUr/pW2u
BBqrd6fn+OxNvHfG0fGsGGDmDdZ3592SYRrgME6qZYUKRE2BPWqstzQ6dmeX+pr6
bXn3WwWGPCan3bF6J97yghpt4J+q41fcZ/GdeXRQkrdSx38BYMl773Pdt9Wrinbq
xwIDAQAB
-----END PUBLIC KEY-----
"""
MODULUS = (
    "yjg_13PwWyfxz-BVN4VfgkkJlIj2EGAY-GLUW4QKFc-C6TFevL42R5ZR53gFJTIGOQeJydutWf3vR-77uZCHCR0u_5"
    "5VE7wZiS0_iLnCJ9VNStZF2NXwZRfkVOsrYoZb98WXGGcqXWcWPjKnoIKamqXv5ubF1CF5eOH4jHoHf4hFOCegFSSD"
    "aCfb6hzpLQmQRsLchMdEGNAzAUr_pW2uBBqrd6fn-OxNvHfG0fGsGGDmDdZ3592SYRrgME6qZYUKRE2BPWqstzQ6dm"
    "eX-pr6bXn3WwWGPCan3bF6J97yghpt4J-q41fcZ_GdeXRQkrdSx38BYMl773Pdt9Wrinbqxw"
)


def opened(token):
    """Its claims, checked as an LMS would, against the published key."""
    [key] = key_set()["keys"]
    assert jwt.get_unverified_header(token) == {"alg": "RS256", "kid": key["kid"], "typ": "JWT"}
    return jwt.decode(token, jwt.PyJWK(key), ["RS256"], options={"verify_aud": False})


def test_a_stored_key_keeps_the_id_that_lmss_have_cached(db, client):
    SigningKey.objects.create(public_pem=PUBLIC_PEM)
    kid = "Cii1Os01mWeRaeShGCXSiKghxahJYWMxO5JPJ_reddY"
    assert client.get("/lti/keys/").json() == {
        "keys": [{"kty": "RSA", "e": "AQAB", "n": MODULUS, "kid": kid, "alg": "RS256", "use": "sig"}]
    }


def test_the_first_key_is_made_when_it_is_wanted(db):
    [key] = key_set()["keys"]
    public = jwt.PyJWK(key).key
    assert (public.key_size, key["e"], SigningKey.objects.count()) == (2048, "AQAB", 1)
    assert jwt.decode(jwt.encode({}, current_key().private_pem, "RS256"), public, ["RS256"]) == {}


def test_a_token_is_asked_for_with_a_fresh_assertion_and_kept_only_if_it_lasts(lms, platform):
    forms = []

    def give_token(path, body):
        if path != "/token":
            return 200, {"members": []}
        forms.append(dict(parse_qsl(body)))
        return 200, {"access_token": "token"} | ({"expires_in": "600"} if len(forms) > 1 else {})

    lms.fault, start = give_token, int(time.time())
    with closing(Services(platform)) as services:
        for _ in range(3):
            services.members(f"{lms.url}/members")
    first, second = (opened(form.pop("client_assertion")) for form in forms)
    assert forms[0] == {
        "grant_type": "client_credentials",
        "client_assertion_type": "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
        "scope": SCOPE.format("nrps", "contextmembership.readonly"),
    }
    assert first.pop("jti") != second["jti"]
    assert start <= first.pop("iat") + 5 <= first.pop("exp") - 60 <= time.time()
    assert first == {"iss": "client-1", "sub": "client-1", "aud": f"{lms.url}/token"}


def test_a_token_is_not_taken_to_another_issuer(lms, platform):
    for issuer in (lms.url, f"{lms.url}/other"):
        platform.issuer = issuer
        with closing(Services(platform)) as services:
            services.members(f"{lms.url}/members")
    assert lms.asked("/token") == 2


def test_scores(lms, platform):
    bodies = []

    def take_score(path, body):
        if path != "/token":
            bodies.append(json.loads(body))
            return 200, "OK"
        return None

    lms.fault = take_score
    with closing(Services(platform)) as services:
        for ending, score in [
            ("", Score(0, 14, MOMENT)),
            ("/", Score(2.5, 14, None)),
            ("/?type_id=1", Score(None, 14, None)),
        ]:
            services.send_score(f"{lms.url}/column{ending}", "student-1", score, timestamp=MOMENT)
    plain = {"userId": "student-1", "timestamp": MOMENT_TEXT, SUBMISSION: {"new_submission": False}}
    graded = plain | {"scoreMaximum": 14, "activityProgress": "Completed", "gradingProgress": "FullyGraded"}
    handed_in = {
        "submission": {"submittedAt": MOMENT_TEXT},
        SUBMISSION: {"new_submission": False, "submitted_at": MOMENT_TEXT},
    }
    assert bodies == [
        graded | {"scoreGiven": 0} | handed_in,
        graded | {"scoreGiven": 2.5},
        plain | {"activityProgress": "Initialized", "gradingProgress": "NotReady"},
    ]
    assert lms.asked("/column/scores") == 3
    assert lms.headers["Content-Type"] == "application/vnd.ims.lis.v1.score+json"
    assert lms.headers["User-Agent"] == "MechGrade"


def test_the_deep_linking_response(course, assignment, bank):
    def response(**settings):
        wanted = DeepLinkSettings(deep_link_return_url=ISSUER, **settings)
        platform = Platform(issuer=ISSUER, client_id="client-1")
        return opened(deep_link_response(platform, "deployment-1", wanted, url, [assignment, practice]))

    def link(to):
        custom = {"mechgrade_assignment": f"mechgrade-assignment-{to.pk}"}
        return {"type": "ltiResourceLink", "title": to.title, "url": url, "custom": custom}

    store_tool_key()
    url = "https://tool.example.edu/lti/launch/"
    practice = create_assignment(course, title="Practice", problems=[(bank[0], 0)])
    column = {"scoreMaximum": 14, "label": "Shafts", "resourceId": f"mechgrade-assignment-{assignment.pk}"}
    plain, other = response(), response(data="", accept_lineitem=False)
    assert plain.pop("nonce") != other["nonce"]
    assert plain.pop("exp") - plain.pop("iat") == pytest.approx(600, abs=1)
    assert plain == {
        "iss": "client-1",
        "aud": [ISSUER],
        f"{CLAIM}deployment_id": "deployment-1",
        f"{CLAIM}message_type": "LtiDeepLinkingResponse",
        f"{CLAIM}version": "1.3.0",
        f"{DEEP_LINKING}content_items": [link(assignment) | {"lineItem": column}, link(practice)],
    }
    assert other[f"{DEEP_LINKING}content_items"] == [link(assignment), link(practice)]
    assert other[f"{DEEP_LINKING}data"] == ""


def without_nones(claims):
    return {name: value for name, value in claims.items() if value is not None}


def launched(changes):
    private, _ = key_pair("platform")
    platform = Platform(
        issuer=ISSUER,
        client_id="client-1",
        deployments=["deployment-1"],
        key_set=[jwt.algorithms.RSAAlgorithm.to_jwk(private.public_key(), as_dict=True) | {"kid": "1"}],
        key_set_at=timezone.now(),
    )
    claims = {
        "iss": ISSUER,
        "aud": "client-1",
        "iat": int(time.time()),
        "exp": int(time.time()) + 600,
        "nonce": "nonce",
        "sub": "student-1",
        f"{CLAIM}roles": [LEARNER],
        f"{CLAIM}version": "1.3.0",
        f"{CLAIM}deployment_id": "deployment-1",
        f"{CLAIM}message_type": "LtiResourceLinkRequest",
        f"{CLAIM}resource_link": {"id": "link-1"},
    }
    token = jwt.encode(without_nones(claims | changes), private, "RS256", {"kid": "1"})
    return verified_claims(platform, token, "nonce")


def picking(**changes):
    settings = {
        "deep_link_return_url": f"{ISSUER}/picked",
        "accept_types": ["link", "ltiResourceLink"],
        "accept_presentation_document_targets": ["iframe"],
    }
    return {
        f"{CLAIM}message_type": "LtiDeepLinkingRequest",
        f"{CLAIM}resource_link": None,
        f"{DEEP_LINKING}deep_linking_settings": without_nones(settings | changes),
    }


def test_a_launch_needs_only_what_its_kind_requires():
    assert launched({}).link_id == "link-1"
    assert launched({"sub": 7, f"{CLAIM}roles": [], f"{CLAIM}resource_link": {"id": 8}}).link_id == "8"
    assert launched(picking()).deep_linking.deep_link_return_url == f"{ISSUER}/picked"


@pytest.mark.parametrize(
    "changes",
    [
        {f"{CLAIM}version": None},
        {"sub": None, "user_id": "as in a class list"},
        {f"{CLAIM}roles": None, "roles": [LEARNER]},
        {f"{CLAIM}resource_link": None},
        {f"{CLAIM}resource_link": {"title": "No ID"}},
        picking() | {f"{CLAIM}version": "1.3"},
        picking() | {f"{DEEP_LINKING}deep_linking_settings": None},
        picking(accept_types=None),
        picking(accept_types=["link"]),
        picking(accept_types="ltiResourceLink"),
        picking(accept_presentation_document_targets=None),
        picking(accept_presentation_document_targets=[]),
    ],
)
def test_launches_that_are_not_valid_lti(changes):
    with pytest.raises(LaunchRefused, match=r"not valid LTI 1\.3"):
        launched(changes)
