"""Moodle's manners, as seen in version 5.0 and read in its source, which lti1p3platform does not have."""

from datetime import datetime
from html import escape

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
SITE_MAXIMUM = 100
# Whom Moodle launches as what, and lists as what.
ROLES = {
    "teacher": ("Instructor", "Instructor"),
    "switched teacher": ("Learner", "Instructor"),
    "non-editing teacher": ("Instructor", "Learner"),
    "student": ("Learner", "Learner"),
}


def grade_item(asked):
    """One that holds only text is listed like any other, with the default maximum."""
    maximum = asked["scoreMaximum"]
    if maximum == int(maximum) and 0 < maximum <= SITE_MAXIMUM:
        return dict(asked)
    return asked | {"scoreMaximum": 100, "text_only": True}


def launch_claims(username="", idnumber=""):
    return {
        f"{CLAIM}tool_platform": {"product_family_code": "moodle"},
        f"{CLAIM}ext": {"user_username": username, "lms": "moodle-2"},
        f"{CLAIM}lis": {"person_sourcedid": idnumber},
    }


def member(subject, role, name, email="", username="", idnumber=""):
    details = {"name": name, "email": email, "ext_user_username": username, "lis_person_sourcedid": idnumber}
    as_html = {key: escape(text).replace("&#x27;", "&#039;") for key, text in details.items()}
    return {"user_id": subject, "status": "Active", "roles": [ROLES[role][1]], **as_html}


def refusal(score, earlier, column, members):
    """The reason is in the status line, and only sometimes in the body."""
    if not {"userId", "timestamp", "activityProgress", "gradingProgress"} <= set(score):
        return (400, "Incorrect score received"), []
    if earlier and _seconds(score) <= _seconds(earlier[-1]):
        reason = "Refusing score with an earlier timestamp"
        return (409, reason), {"status": 409, "reason": reason, "request": {"method": "POST"}}
    if "scoreGiven" in score:
        score.setdefault("scoreMaximum", 1)
    return None


def _seconds(score):
    return int(datetime.fromisoformat(score["timestamp"]).timestamp())
