"""Canvas's manners, as read in its source, which lti1p3platform does not have."""

from datetime import UTC, datetime, timedelta

SUBMISSION = "https://canvas.instructure.com/lti/submission"
THROTTLES = [
    (403, "403 Forbidden (Rate Limit Exceeded)\n", {"Content-Type": "text/plain; charset=utf-8"}),
    (429, "429 Too Many Requests (Rate Limit Exceeded)\n", {"Content-Type": "text/plain; charset=utf-8"}),
]


def refusal(score, earlier, column, members):
    """A column may have `published` and `attempts`, which the tool is not shown."""
    submitted_at, time = score.get(SUBMISSION, {}).get("submitted_at"), _time(score)
    if not any(each["user_id"] == score["userId"] and "Learner" in each["roles"][0] for each in members):
        return _error(422, "User not found in course or is not a student")
    if "." not in score["timestamp"] or time.tzinfo is None:
        return _error(400, "The timestamp needs a zone and a fraction of a second")
    if earlier and time < _time(earlier[-1]):
        return _error(400, "The timestamp is before the last update")
    if submitted_at and datetime.fromisoformat(submitted_at) > datetime.now(UTC) + timedelta(minutes=1):
        return _error(400, "The submission is in the future")
    if "scoreGiven" in score and (score["scoreGiven"] < 0 or score.get("scoreMaximum", 0) <= 0):
        return _error(422, "A score needs a maximum")
    if not column.get("published", True):
        return _error(422, "This assignment is still unpublished")
    if _is_attempt(score) and sum(map(_is_attempt, earlier)) >= column.get("attempts", float("inf")):
        return NO_ATTEMPTS_LEFT
    return None


def handed_in_at(score):
    return datetime.fromisoformat(score.get(SUBMISSION, {}).get("submitted_at", score["timestamp"]))


def _is_attempt(score):
    return score.get(SUBMISSION, {}).get("new_submission", True)


def _time(score):
    return datetime.fromisoformat(score["timestamp"])


def _error(status, message):
    kind = "unprocessable_entity" if status == 422 else "bad_request"
    return status, {"errors": {"type": kind, "message": message}}


NO_ATTEMPTS_LEFT = _error(422, "The maximum number of allowed attempts has been reached for this submission")
