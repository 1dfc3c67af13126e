"""Reading responses, in few words."""

from problems import builtin_sources
from tests.services import pages_from

SLUG = "shaft-diameter-from-torque"
OWN_ID = "my-shaft"
SHAFT = {"problem": SLUG, "points": 4}


def errors(response):
    return response.status_code, [(each["field"], each["code"]) for each in response.json()["errors"]]


def everything(api, who, path):
    """The results of every page."""
    pages = pages_from(path, lambda path: api(who, f"GET {path}").json())
    return [result for page in pages for result in page["results"]]


def own_source(problem_id=OWN_ID):
    return builtin_sources()[SLUG].replace(f"id: {SLUG}", f"id: {problem_id}")
