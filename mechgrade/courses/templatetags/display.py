from datetime import datetime

from django import template
from django.utils import dateformat
from django.utils.html import format_html
from django.utils.safestring import SafeString

from mechgrade.courses.models import Course
from mechgrade.courses.rounding import round_score
from problems.base import DEFAULT_TOLERANCE

register = template.Library()


@register.filter
def points(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


@register.filter
def percent(fraction: float) -> str:
    return f"{points(fraction * 100)}\N{NO-BREAK SPACE}%"


@register.filter
def or_usual_tolerance(tolerance: float | None) -> float:
    return tolerance or DEFAULT_TOLERANCE


@register.filter
def wall_time(moment: datetime, course: Course) -> SafeString:
    """A moment on the course's clock, with the zone named for readers who are elsewhere."""
    local = moment.astimezone(course.zone)
    zone = local.tzname() or ""
    # Many zones have no abbreviation, only an offset such as "+04".
    zone = zone if zone.isalpha() else f"UTC{zone}"
    day, clock = dateformat.format(local, "D j M Y"), dateformat.format(local, "H:i")
    html = '<time datetime="{}">{}, <span class="nowrap">{} {}</span></time>'
    return format_html(html, local.isoformat(timespec="seconds"), day, clock, zone)


@register.filter
def clock(seconds: float) -> str:
    minutes, second = divmod(int(seconds), 60)
    hours, minute = divmod(minutes, 60)
    return f"{hours}:{minute:02}:{second:02}" if hours else f"{minute}:{second:02}"


@register.filter
def score_of(score: float, out_of: float) -> str:
    """A score, which is never shown as full unless it is, nor as 0 unless it is."""
    return points(round_score(score, out_of))


@register.filter
def share_of(score: float, out_of: float) -> str:
    """A score as a whole percentage, on the same terms. There is no share of nothing."""
    return f"{round_score(score, out_of, 0, scaled_to=100):.0f}\N{NO-BREAK SPACE}%" if out_of else ""
