"""The editor. Every button sends the whole form, so the text is saved whatever else is asked for."""

import secrets
from contextlib import suppress
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.authoring import drafts
from mechgrade.authoring.access import get_draft
from mechgrade.authoring.audits import start_audits
from mechgrade.authoring.compiling import Busy, compile_draft, forget_faults, slot
from mechgrade.authoring.forms import ImageForm
from mechgrade.authoring.models import Draft
from mechgrade.authoring.preview import preview_of
from mechgrade.authoring.version_checks import quick_report
from mechgrade.bank.forms import LAST_SEED, VariantForm
from problems import Fault, ProblemError
from problems.figures.images import MAX_BYTES

KEPT_APART = (
    "This draft was changed in another tab. So that neither text is lost, yours is now a separate draft. "
    "Both are under My problems."
)


@never_cache
def edit(request: HttpRequest, draft_id: int) -> HttpResponse:
    if "source" in request.POST and not request.user.is_authenticated:
        # A redirect to the sign-in page would drop the text.
        return render(request, "authoring/signed_out.html", status=403)
    return _edit(request, draft_id)  # type: ignore[arg-type]


@login_required
def _edit(request: SignedInRequest, draft_id: int) -> HttpResponse:
    draft, posted = get_draft(request.user, draft_id), request.POST
    if "source" not in posted:
        return _editor(request, draft, _wanted(request.GET), ImageForm())
    draft = drafts.save_draft(draft, posted["source"], base=posted.get("base", ""), page=_page(posted))
    action, kept_apart = posted.get("do"), draft.pk != draft_id
    if kept_apart:
        messages.warning(request, KEPT_APART)
    address = reverse("authoring:draft", args=[draft.pk])
    if action == "autosave":
        return JsonResponse({"base": draft.digest, "title": draft.title, "moved_to": kept_apart and address})
    if kept_apart:
        return redirect(address)
    if action in ("audit", "publish"):
        start_audits(draft)
        return redirect(f"authoring:{action}", draft.pk)
    if action == "discard":
        drafts.discard_draft(draft)
        days = drafts.KEEP_DISCARDED.days
        messages.success(request, f"“{draft}” is discarded. You can bring it back for {days} days.")
        return redirect("authoring:list")
    if action == "download":
        return redirect("authoring:download-draft", draft.pk)
    wanted = _wanted(posted)
    if action == "image" and (form := _add_image(request, draft)).errors:
        return _editor(request, draft, wanted, form)
    if action == "retry":
        forget_faults(draft)
    with suppress(Busy), slot(request.user):
        compile_draft(draft)
    return redirect(f"{address}?seed={wanted['seed']}&units={wanted['units']}")


@login_required
@require_safe
@never_cache
def preview(request: SignedInRequest, draft_id: int) -> HttpResponse:
    draft = get_draft(request.user, draft_id)
    return render(request, "authoring/preview.html", _preview(draft, _wanted(request.GET)))


def _page(posted: QueryDict) -> str:
    page = posted.get("page", "")
    return page[:32] if page.isalnum() else ""


def _wanted(data: QueryDict) -> dict[str, Any]:
    form = VariantForm(data)
    if not form.is_valid():
        raise Http404
    seed = form.cleaned_data["seed"] or 1
    return {"seed": seed, "next_seed": seed % LAST_SEED + 1, "units": form.cleaned_data["units"] or "si"}


def _add_image(request: SignedInRequest, draft: Draft) -> ImageForm:
    form = ImageForm(request.POST, request.FILES)
    if form.is_valid():
        with errors_shown_on(form):
            content = form.cleaned_data["image"].read(MAX_BYTES + 1)
            drafts.set_image(draft, content, alt=form.cleaned_data["alt"])
            draft.refresh_from_db()
    return form


def _editor(request: SignedInRequest, draft: Draft, wanted: dict[str, Any], form: ImageForm) -> HttpResponse:
    # Opening the editor never waits for the solver.
    shown = _preview(draft, wanted) if draft.is_compiled else {"draft": draft, "pending": True, **wanted}
    return render(request, "authoring/editor.html", {"form": form, "page": secrets.token_hex(8), **shown})


def _preview(draft: Draft, wanted: dict[str, Any]) -> dict[str, Any]:
    context = {"draft": draft, **wanted}
    try:
        with slot(draft.owner):
            if problem := compile_draft(draft):
                # A wrong conversion is often why no variant can be drawn, so it is shown beside that fault.
                context["report"] = quick_report(problem)
                return context | {"shown": preview_of(problem, wanted["seed"], wanted["units"])}
        faults = draft.faults
    except Busy:
        return context | {"pending": True, "busy": True}
    except ProblemError as error:
        faults = [Fault(str(error))]
    lines = dict(enumerate(draft.source.split("\n"), start=1))
    return context | {
        "faults": [(fault, lines.get(fault.line or 0, "").strip()) for fault in faults],
        "can_retry": any(fault.line is None for fault in draft.faults),
    }
