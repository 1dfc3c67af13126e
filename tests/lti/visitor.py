"""Someone who follows redirects and fills in forms over HTTP, as a browser with cookies would."""

import re
from html import unescape
from urllib.parse import urljoin, urlsplit

import requests

MAX_REDIRECTS = 20


class Visitor:
    def __init__(self, lms, *, framed=False):
        self.lms, self.cookies, self.cookie_lines = lms, {}, []
        self.headers = {"Sec-Fetch-Dest": "iframe" if framed else "document"}

    def go(self, url, form=None, **headers):
        # By hand, because Requests keeps a Secure cookie from localhost, which browsers do not.
        for _ in range(MAX_REDIRECTS):
            with requests.Session() as session:
                # No proxy is wanted on loopback, and looking for one is slow.
                session.trust_env = False
                self.response = session.request(
                    "GET" if form is None else "POST",
                    url,
                    data=form,
                    cookies=self.cookies if urlsplit(url).hostname == "localhost" else None,
                    headers=self.headers | headers,
                    allow_redirects=False,
                    timeout=30,
                )
            for line in self.response.raw.headers.getlist("Set-Cookie"):
                name, _, value = line.partition(";")[0].strip().partition("=")
                self.cookie_lines.append(line.strip())
                self.cookies[name] = value
                if "Max-Age=0" in line:
                    del self.cookies[name]
            if not self.response.is_redirect:
                return self
            url = urljoin(url, self.response.headers["Location"])
            form = form if self.response.status_code == 307 else None
        raise AssertionError(f"The redirects do not come to an end, at {url}.")

    def signed_launch(self, visit):
        """Goes as far as the LMS's answer, and returns its address and fields."""
        return self.go(self.lms.login_url(visit)).form()

    def launch(self, visit):
        return self.go(*self.signed_launch(visit), Origin=self.lms.url)

    def form(self):
        page = self.response.text
        action = re.search(r'<form[^>]* action="([^"]*)"', page)[1]
        hidden = re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', page)
        return urljoin(self.response.url, unescape(action)), {name: unescape(value) for name, value in hidden}

    def press(self, step=None, **fields):
        url, hidden = self.form()
        here = urlsplit(self.response.url)
        return self.go(
            url, hidden | ({"step": step} if step else {}) | fields, Origin=f"http://{here.netloc}"
        )

    @property
    def path(self):
        return urlsplit(self.response.url).path

    @property
    def text(self):
        return unescape(self.response.text)

    @property
    def is_signed_in(self):
        return "sessionid" in self.cookies

    def policy(self, directive):
        return re.search(f"{directive} ([^;]*)", self.response.headers["Content-Security-Policy"])[1]
