from collections.abc import Iterable

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from mechgrade.bank.answer_boxes import AnswerBox, typed_answers
from problems.base import Part

register = template.Library()
register.filter(typed_answers)


@register.filter
def as_answer_to(text: str, part: Part) -> SafeString:
    """The wording of the option that was chosen, or else the text exactly as typed."""
    for option in part.options:
        if option.value == text:
            return mark_safe(option.html)
    return format_html('<code class="typed">{}</code>', text)


@register.filter
def any_typed(boxes: Iterable[AnswerBox]) -> bool:
    return any(not box.part.options for box in boxes)


@register.filter
def swap_note(part: Part, key: Iterable[tuple[Part, str]]) -> str:
    others = " or ".join(f"“{other.label}”" for other, _ in key if other.name in part.swaps_with)
    return f"also right as {others}"
