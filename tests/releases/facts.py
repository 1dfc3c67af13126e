"""Whether today's results hold all that a release's did. Additions and new wording are no difference."""

import math
import re

# Text for people, of which only the presence is compared.
WORDING = re.compile(
    r"(.* > json > .*|problems > .*)\b(message|entry_hint|why|failure|\w+_html|html|\w+_svg)( > \d+)?"
)
# It is wording too, but its numbers are the student's.
STATEMENT = re.compile(r".* > statement(_html)?")
# What a mistake is called. Its id is compared with the stored marks.
LABEL = re.compile(r".* > (mistakes > \d+ > label|Mistakes > \d+)")


def differences(recorded, today, place):
    """Yields each place that differs, and how."""
    if isinstance(recorded, dict) and isinstance(today, dict):
        for key, value in recorded.items():
            if key not in today:
                yield f"{place} > {key}", "is missing"
            # The listing holds this output to its shape, as its values come from fresh draws.
            elif key != "shape":
                yield from differences(value, today[key], f"{place} > {key}")
    elif isinstance(recorded, list) and isinstance(today, list):
        if len(recorded) != len(today):
            yield place, f"had {len(recorded)} items, and has {len(today)}"
        else:
            for index, pair in enumerate(zip(recorded, today, strict=True)):
                yield from differences(*pair, f"{place} > {index}")
    elif not _agree(recorded, today, place):
        yield place, f"was {recorded!r:.300}, and is {today!r:.300}"


def _agree(recorded, today, place):
    if {type(recorded), type(today)} <= {int, float}:
        # NumPy's last digits vary with the processor.
        return math.isclose(recorded, today, rel_tol=1e-9, abs_tol=1e-15)
    if isinstance(recorded, str) and isinstance(today, str) and recorded != today:
        if STATEMENT.fullmatch(place):
            return bool(today) and _numbers(recorded) <= _numbers(today)
        if WORDING.fullmatch(place) or LABEL.fullmatch(place):
            return bool(today) or not recorded
    return type(recorded) is type(today) and recorded == today


def _numbers(text):
    return set(re.findall(r"\d+(?:[.,]\d+)*", re.sub(r"<[^>]*>|&#?\w+;", " ", text)))
