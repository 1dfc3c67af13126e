"""What real platforms refuse in a score, which lti1p3platform does not check.

Each takes the score, the last one accepted and the class list, and returns a refusal or None.
"""

from datetime import UTC, datetime, timedelta

SUBMISSION = "https://canvas.instructure.com/lti/submission"


def moodle(score, last, members):
    if not {"userId", "timestamp", "activityProgress", "gradingProgress"} <= set(score):
        return 400, {"reason": "Incorrect score received"}
    if last and int(_time(score).timestamp()) <= int(_time(last).timestamp()):
        return 409, {"reason": "Refusing score with an earlier timestamp"}
    if "scoreGiven" in score:
        score.setdefault("scoreMaximum", 1)
    return None


def canvas(score, last, members):
    submitted_at = score.get(SUBMISSION, {}).get("submitted_at")
    if "." not in score["timestamp"] or _time(score).tzinfo is None:
        return 400, {"errors": "The timestamp needs a zone and a fraction of a second"}
    if last and _time(score) < _time(last):
        return 400, {"errors": "The timestamp is before the last update"}
    if submitted_at and datetime.fromisoformat(submitted_at) > datetime.now(UTC) + timedelta(minutes=1):
        return 400, {"errors": "The submission is in the future"}
    if "scoreGiven" in score and (score["scoreGiven"] < 0 or score.get("scoreMaximum", 0) <= 0):
        return 422, {"errors": "A score needs a maximum"}
    if not any(each["user_id"] == score["userId"] and "Learner" in each["roles"][0] for each in members):
        return 422, {"errors": "User not found in course or is not a student"}
    return None


def canvas_handed_in_at(score):
    """The time by which Canvas judges lateness."""
    return datetime.fromisoformat(score.get(SUBMISSION, {}).get("submitted_at", score["timestamp"]))


def _time(score):
    return datetime.fromisoformat(score["timestamp"])
