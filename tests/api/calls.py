"""Reading responses, in few words."""

from problems import builtin_sources

SLUG = "shaft-diameter-from-torque"
OWN_ID = "my-shaft"
SHAFT = {"problem": SLUG, "points": 4}


def errors(response):
    return response.status_code, [(each["field"], each["code"]) for each in response.json()["errors"]]


def everything(api, who, path):
    """The results of every page."""
    results = []
    while path:
        page = api(who, f"GET {path}").json()
        results, path = results + page["results"], page["next"]
    return results


def own_source(problem_id=OWN_ID):
    return builtin_sources()[SLUG].replace(f"id: {SLUG}", f"id: {problem_id}")
