"""Reading responses, in few words."""

import re
from contextlib import contextmanager

from django.db import connection

from problems import builtin_sources
from tests.services import pages_from

SLUG = "shaft-diameter-from-torque"
OWN_ID = "my-shaft"
SHAFT = {"problem": SLUG, "points": 4}
# The count of requests, a token's day of last use, and the feed's note of what it has listed.
BOOKKEEPING = {"api_usage", "api_token", "api_feed", "api_feedentry", "api_withheldscore"}


def errors(response):
    return response.status_code, [(each["field"], each["code"]) for each in response.json()["errors"]]


def everything(api, who, path):
    """The results of every page."""
    pages = pages_from(path, lambda path: api(who, f"GET {path}").json())
    return [result for page in pages for result in page["results"]]


def own_source(problem_id=OWN_ID):
    return builtin_sources()[SLUG].replace(f"id: {SLUG}", f"id: {problem_id}")


@contextmanager
def tables_written():
    tables = set()

    def watch(execute, sql, *arguments):
        tables.update(re.findall(r'(?:INSERT(?: OR IGNORE)? INTO|UPDATE|DELETE FROM) "(\w+)"', sql))
        return execute(sql, *arguments)

    with connection.execute_wrapper(watch):
        yield tables
