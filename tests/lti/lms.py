"""An LMS on 127.0.0.1: lti1p3platform behind a small web server, with the faults that tests ask for."""

import json
import re
import secrets
import threading
from dataclasses import dataclass, field
from functools import cache
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.request import Request
from lti1p3platform.response import generate_next_link

from tests.lti import canvas, moodle

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership"
LEARNER, INSTRUCTOR = f"{ROLE}#Learner", f"{ROLE}#Instructor"
ASSISTANT = f"{ROLE}/Instructor#TeachingAssistant"
SCOPE = "https://purl.imsglobal.org/spec/lti-{}/scope/{}"
TOOL_CONFIGURATION = "https://purl.imsglobal.org/spec/lti-tool-configuration"
# The platform's half of LTI's postMessage storage.
STORAGE_SCRIPT = """<script>
const kept = new Map();
addEventListener("message", ({data, origin, source}) => {
  window.lastSubject = data.subject;
  if (data.subject === "lti.put_data") kept.set(origin + data.key, data.value);
  const value = kept.get(origin + data.key);
  source.postMessage({...data, subject: data.subject + ".response", value}, origin);
});
</script>"""


@cache
def key_pair(name):
    """The private key stays an object, because loading one from PEM is slow."""
    private = rsa.generate_private_key(public_exponent=65537, key_size=2048)
    return private, private.public_key().public_bytes(
        Encoding.PEM, PublicFormat.SubjectPublicKeyInfo
    ).decode()


@dataclass
class Visit:
    """A click on a link in the LMS."""

    subject: str
    roles: list
    name: str = ""
    email: str = ""
    link: dict | None = None
    picks: bool = False
    context: str = "course-1"
    claims: dict = field(default_factory=dict)
    """Put over the launch's own. None takes one out."""
    signed_by: str | None = None
    storage: bool = False


class LoadedKeyRegistration(Registration):
    def get_kid(self):
        return self.get_jwks()[0]["kid"]


class Config(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, lms, client_id):
        private, public = key_pair(lms.key_name)
        self._registration = (
            LoadedKeyRegistration()
            .set_iss(lms.url)
            .set_client_id(client_id)
            .set_deployment_id("deployment-1")
            .set_oidc_login_url(lms.tool["initiate_login_uri"])
            .set_launch_url(lms.tool["redirect_uris"][0])
            .set_deeplink_launch_url(lms.tool["redirect_uris"][0])
            .set_tool_key_set_url(lms.tool["jwks_uri"])
            .set_platform_private_key(private)
            .set_platform_public_key(public)
        )

    def get_registration_by_params(self, **_):
        return self._registration


class Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class Query(Request):
    def build_metadata(self, request):
        return {"get_data": request}


class Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data, **_):
        return launch_data


class Lms:
    def __init__(self, tool_url):
        self.tool = {
            "initiate_login_uri": f"{tool_url}/lti/login/",
            "redirect_uris": [f"{tool_url}/lti/launch/"],
            "jwks_uri": f"{tool_url}/lti/keys/",
        }
        self.key_name, self.client_id = "platform", "client-1"
        self.visits, self.members, self.links, self.line_items = {}, [], [], {}
        self.scores, self.requests, self.assertions, self.picked = {}, [], [], []
        self.rules, self.page_size, self.next_link = (
            [moodle.refusal, canvas.refusal],
            1000,
            generate_next_link,
        )
        self.configuration, self.offers_members, self.kept = {}, True, {}
        self.headers = {}
        """Those of the latest request."""
        self.fault = lambda path, body: None
        """Returns a reply to give in place of the proper one. Its status may be a code and a reason."""
        self.port = 0
        self.start()
        self.url = f"http://127.0.0.1:{self.port}"

    def start(self):
        self.server = ThreadingHTTPServer(("127.0.0.1", self.port), Handler)
        self.server.lms, self.port = self, self.server.server_port
        threading.Thread(target=self.server.serve_forever, args=[0.01], daemon=True).start()

    def close(self):
        self.server.shutdown()
        self.server.server_close()

    def config(self, client_id=None):
        return Config(lms=self, client_id=client_id or self.client_id)

    def login_url(self, visit):
        hint = secrets.token_hex(4)
        self.visits[hint] = visit
        login = Login(None, self.config())
        login.set_lti_message_hint(hint)
        return login.initiate_login(visit.subject) + ("&lti_storage_target=_parent" if visit.storage else "")

    def page_framing(self, url):
        self.framed = url
        return f"{self.url}/course"

    def add_link(self, item):
        link = {"id": f"link-{len(self.links) + 1}", **item}
        if "lineItem" in item:
            link["column"] = str(len(self.line_items) + 1)
            url = f"{self.url}/line-items/{link['column']}?type_id=1"
            self.line_items[link["column"]] = {"id": url, **moodle.grade_item(item["lineItem"])}
        self.links.append(link)
        return link

    def grades(self, column="1"):
        """The last score that was accepted, by subject."""
        return {
            subject: (sent[-1].get("scoreGiven"), sent[-1].get("scoreMaximum"))
            for (each, subject), sent in self.scores.items()
            if each == column
        }

    def gradebook(self, column="1"):
        """What the teacher sees there: each score scaled to the column, if the column kept it."""
        return {subject: grade for (each, subject), grade in self.kept.items() if each == column}

    def asked(self, ending):
        return sum(path.endswith(ending) for path in self.requests)

    def answer(self, path, query, body, token):
        self.requests.append(path)
        if fault := self.fault(path, body):
            return fault
        if match := re.fullmatch(r"/line-items/(\w+)/scores", path):
            return self._score(match[1], query, json.loads(body), token)
        if match := re.fullmatch(r"/line-items/(\w+)/results", path):
            return self._results(match[1], path, query, token)
        match path:
            case "/course":
                frame = (
                    f'<iframe title="Tool" name="tool" src="{escape(self.framed)}" width="1100" height="700">'
                )
                return 200, f"<!doctype html><title>LMS</title>{STORAGE_SCRIPT}{frame}</iframe>"
            case "/keys":
                return 200, self.config().get_jwks()
            case "/auth":
                return self._launch(query)
            case "/token":
                return self._token(dict(parse_qsl(body)))
            case "/members" if self._allows(token, "nrps", "contextmembership.readonly"):
                page, headers = self._page(path, query, self.members)
                return 200, {"id": self.url + path, "context": {"id": "course-1"}, "members": page}, headers
            case "/line-items" if self._allows(token, "ags", "lineitem.readonly"):
                shown = [
                    {name: each[name] for name in ("id", "label", "scoreMaximum", "resourceId")}
                    for each in self.line_items.values()
                ]
                return 200, *self._page(path, query, shown)
            case "/picked":
                form = dict(parse_qsl(body))
                items = [self.add_link(item) for item in self.config().validate_deeplinking_resp(form)]
                self.picked.append(jwt.decode(form["JWT"], options={"verify_signature": False}))
                return 200, f"<!doctype html><title>LMS</title><p>Links added: {len(items)}</p>"
            case "/openid-configuration":
                return 200, self._configuration()
            case "/register" if token == "registration-token":
                self.tool = json.loads(body)
                details = self.tool[TOOL_CONFIGURATION] | {"deployment_id": "deployment-1"}
                return 201, self.tool | {"client_id": self.client_id, TOOL_CONFIGURATION: details}
        return (204, "") if path == "/favicon.ico" else (401, {"error": "not allowed"})

    def _configuration(self):
        return {
            "issuer": self.url,
            "authorization_endpoint": f"{self.url}/auth",
            "token_endpoint": f"{self.url}/token",
            "jwks_uri": f"{self.url}/keys",
            "registration_endpoint": f"{self.url}/register",
        } | self.configuration

    def _launch(self, query):
        visit = self.visits[query["lti_message_hint"]]
        assert (query["login_hint"], [query["redirect_uri"]]) == (visit.subject, self.tool["redirect_uris"])
        assert (query["scope"], query["response_mode"], query["prompt"]) == ("openid", "form_post", "none")
        link = visit.link or {"id": "menu"}
        launch = Launch(Query(query), self.config())
        launch.set_user_data(visit.subject, visit.roles, visit.name, visit.email)
        launch.set_launch_context_claim(visit.context, context_title="Strength of Materials")
        launch.set_custom_parameters_claim(link.get("custom", {}))
        column = self.line_items.get(link.get("column"), {}).get("id")
        launch.set_ags(f"{self.url}/line-items", column, allow_creating_lineitems=False)
        if self.offers_members:
            launch.set_nrps(f"{self.url}/members")
        if visit.picks:
            launch.set_dl(f"{self.url}/picked", extra_data={"ticket": 7})
        else:
            launch.set_resource_link_claim(link["id"], title=link.get("title"))
        form = launch.lti_launch()
        token = form["id_token"]
        if visit.claims or visit.signed_by:
            claims = jwt.decode(token, options={"verify_signature": False}) | visit.claims
            claims = {name: value for name, value in claims.items() if value is not None}
            key = key_pair(visit.signed_by or self.key_name)[0]
            token = jwt.encode(claims, key, "RS256", jwt.get_unverified_header(token))
        return 200, (
            f'<!doctype html><title>LMS</title><form id="launch" method="post" action="{form["launch_url"]}">'
            f'<input type="hidden" name="state" value="{form["state"]}">'
            f'<input type="hidden" name="id_token" value="{token}"></form>'
            "<script>document.forms[0].submit()</script>"
        )

    def _token(self, form):
        assertion = jwt.decode(form["client_assertion"], options={"verify_signature": False})
        self.assertions.append(assertion | jwt.get_unverified_header(form["client_assertion"]))
        return 200, self.config(assertion["sub"]).get_access_token(form)

    def _allows(self, token, service, scope):
        try:
            return self.config().validate_token(token, [SCOPE.format(service, scope)])
        except jwt.InvalidTokenError:
            return False

    def _page(self, path, query, things):
        start = int(query.get("from", 0))
        end = start + self.page_size
        more = {"Link": self.next_link(f"{self.url}{path}?from={end}")} if end < len(things) else {}
        return things[start:end], more

    def _score(self, column, query, score, token):
        if not self._allows(token, "ags", "score"):
            return 401, {"error": "invalid token"}
        if column not in self.line_items or query != {"type_id": "1"}:
            return 404, {"error": "no such line item"}
        earlier = self.scores.get((column, score["userId"]), [])
        for rules in self.rules:
            if refusal := rules(score, earlier, self.line_items[column], self.members):
                return refusal
        self.scores[column, score["userId"]] = [*earlier, score]
        item = self.line_items[column]
        is_kept = "scoreGiven" in score and not item.get("text_only")
        self.kept[column, score["userId"]] = (
            round(score["scoreGiven"] * item["scoreMaximum"] / score["scoreMaximum"], 5) if is_kept else None
        )
        return 200, "OK"

    def _results(self, column, path, query, token):
        if not self._allows(token, "ags", "result.readonly"):
            return 401, {"error": "invalid token"}
        if column not in self.line_items:
            return 404, {"error": "no such line item"}
        results = [
            {"userId": subject} | ({} if grade is None else {"resultScore": grade})
            for subject, grade in self.gradebook(column).items()
        ]
        return 200, *self._page(path, query, results)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.lms.headers = self.headers
        address = urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        token = self.headers.get("Authorization", "").removeprefix("Bearer ")
        status, content, *more = self.server.lms.answer(
            address.path, dict(parse_qsl(address.query)), body, token
        )
        is_page = isinstance(content, str)
        data = (content if is_page else json.dumps(content)).encode()
        headers = {
            "Content-Type": "text/html" if is_page else "application/json",
            "Content-Length": len(data),
        }
        try:
            self.send_response(*(status if isinstance(status, tuple) else [status]))
            for name, value in (headers | (more[0] if more else {})).items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(data)
        except ConnectionError:
            self.close_connection = True

    do_POST = do_GET

    def log_message(self, *_):
        pass
