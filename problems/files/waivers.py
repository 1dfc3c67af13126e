"""The names of the audit's checks, and the author's waivers of them."""

import re

from problems.errors import Misstated
from problems.files.document import Document
from problems.files.schema import did_you_mean

QUICK_CHECKS = (
    "rpm",
    "degrees",
    "percent",
    "powers-of-ten",
    "unit-conversion",
    "temperature",
    "tolerance",
    "signed",
    "constants",
    "emphasis",
    "braces",
    "same-options",
)
LONG_CHECKS = (
    "dimensions",
    "equations",
    "finite keys",
    "examples",
    "fairness",
    "competing limits",
    "copying",
    "marking",
    "options",
    "labels",
)
UNUSED_WAIVER = "unused-waiver"


def as_waived(check: str) -> str:
    """The one spelling of a check's name, in which spaces and hyphens are the same."""
    return re.sub(r"[\s_-]+", "-", check.strip().lower())


def check_waivers(document: Document) -> None:
    waivers = document.data.get("waive", {})
    if not isinstance(waivers, dict):
        advice = "Write it as in “waive: {copying: It is only for practice}”."
        raise Misstated(("waive",), "“waive” needs the name of each check, with your reason.", advice)
    known = [as_waived(check) for check in (*QUICK_CHECKS, *LONG_CHECKS)]
    for name, reason in waivers.items():
        if as_waived(name) not in known:
            message = f"“{name}” is not a check that can be waived."
            raise Misstated(("waive", name), message, did_you_mean(as_waived(name), known))
        if not isinstance(reason, str) or not reason.strip():
            advice = f"After “{name}:”, say in words why the check does not apply to this problem."
            raise Misstated(("waive", name), f"The waiver of “{name}” gives no reason.", advice)
