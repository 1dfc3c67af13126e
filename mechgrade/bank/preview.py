"""A problem as staff try it out: any variant, with its key. Nothing typed here is stored."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from mechgrade.bank.answer_boxes import AnswerBox, typed_answers, verdict_feedback
from mechgrade.bank.forms import LAST_SEED, VariantForm
from mechgrade.bank.models import ProblemVersion
from problems.base import DecimalMark, Part, UnitSystem
from problems.marks import Mark, Verdict
from problems.variant import Variant


def render_preview(
    request: HttpRequest,
    template: str,
    version: ProblemVersion,
    context: dict[str, Any],
    *,
    units: UnitSystem = "si",
    tolerance: float | None = None,
    decimal_mark: DecimalMark = "auto",
) -> HttpResponse:
    """The whole page, or only the reading of the part that the request names."""
    wanted = VariantForm(request.GET)
    if not wanted.is_valid():
        raise Http404
    seed = wanted.cleaned_data["seed"] or 1
    variant = version.load().variant(seed, wanted.cleaned_data["units"] or units)
    posted = typed_answers(request.POST)
    typed = {part.name: posted[part.name] for part in variant.parts if posted.get(part.name, "").strip()}
    marks = (
        variant.mark(typed, tolerance=tolerance, decimal_mark=decimal_mark) if "mark" in request.POST else {}
    )
    boxes = {
        part.name: _box(
            variant, part, typed.get(part.name, ""), marks.get(part.name), tolerance, decimal_mark
        )
        for part in variant.parts
    }
    if box := boxes.get(request.POST.get("part", "")):
        return render(request, "components/reading.html", {"part": box.part, "reading": box.reading})
    shown = {
        "version": version,
        "variant": variant,
        "has_other_variants": bool(variant.givens) or any(part.options for part in variant.parts),
        "seed": seed,
        "next_seed": seed % LAST_SEED + 1,
        "boxes": boxes.values(),
        "key": [(part, variant.key_text(part.name, decimal_mark=decimal_mark)) for part in variant.parts],
    }
    return render(request, template, context | shown)


def _box(
    variant: Variant,
    part: Part,
    typed: str,
    mark: Mark | None,
    tolerance: float | None,
    decimal_mark: DecimalMark,
) -> AnswerBox:
    # The mark of an unreadable answer already says why.
    needs_reading = typed and not (mark and mark.verdict == Verdict.INVALID)
    return AnswerBox(
        part=part,
        typed=typed,
        tolerance=variant.tolerance_text(part.name, tolerance=tolerance, decimal_mark=decimal_mark),
        reading=variant.preview(part.name, typed, decimal_mark=decimal_mark) if needs_reading else None,
        feedback=(verdict_feedback(typed, mark.verdict, mark.message, follow_through=mark.follow_through),)
        if mark
        else (),
    )
