"""How what a student is typing is being read. These are posts so that answers stay out of access logs."""

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from mechgrade.accounts.http import SignedInRequest
from mechgrade.bank.answer_boxes import typed_answers
from mechgrade.grading.views.own import get_own_variant
from mechgrade.grading.views.working import read_back
from mechgrade.grading.visibility import preview_answer


@login_required
@require_POST
def reading(request: SignedInRequest, variant_id: int) -> HttpResponse:
    variant = get_own_variant(request.user, variant_id)
    part = next((each for each in variant.restore().parts if each.name == request.POST.get("part")), None)
    if part is None:
        raise Http404
    typed = typed_answers(request.POST).get(part.name, "")
    read = preview_answer(variant, part.name, typed) if typed.strip() else None
    return render(request, "components/reading.html", {"part": part, "reading": read})


@login_required
@require_POST
def working(request: SignedInRequest, variant_id: int) -> HttpResponse:
    variant = get_own_variant(request.user, variant_id)
    return render(request, "grading/working_read.html", read_back(variant, request.POST.get("working", "")))
