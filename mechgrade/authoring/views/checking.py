"""The audit's page, and the last look before publishing."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import redirect, render

from mechgrade.accounts.http import SignedInRequest
from mechgrade.authoring.access import get_draft
from mechgrade.authoring.audits import start_audits
from mechgrade.authoring.compiling import Busy
from mechgrade.authoring.histograms import chart_of
from mechgrade.authoring.publishing import publish_draft, review
from mechgrade.core.errors import Refused


@login_required
def audit(request: SignedInRequest, draft_id: int) -> HttpResponse:
    draft = get_draft(request.user, draft_id)
    if request.method == "POST":
        start_audits(draft)
        return redirect("authoring:audit", draft.pk)
    current = draft.current_audit
    report = current.report if current else None
    systems = [
        {
            "report": system,
            "charts": [chart_of(histogram) for histogram in system.histograms],
            "copy_percent": 100 * system.copy_share,
            "rejected_percent": 100 * system.rejected_share,
            "rejections": [(reason, 100 * share) for reason, share in system.rejections.items()],
        }
        for system in (report.systems if report else ())
        # A theory question has no numbers to describe.
        if system.histograms
    ]
    return render(request, "authoring/audit.html", {"draft": draft, "systems": systems})


@login_required
def publish(request: SignedInRequest, draft_id: int) -> HttpResponse:
    draft, posted = get_draft(request.user, draft_id), request.POST
    if request.method == "POST":
        try:
            version = publish_draft(
                draft,
                digest=posted.get("digest", ""),
                replacing=posted.get("replacing", ""),
                despite_findings="despite_findings" in posted,
            )
        except Refused as error:
            messages.error(request, error.messages[0])
            return redirect("authoring:publish", draft.pk)
        messages.success(request, f"Published as version {version.number}. No assignment has changed.")
        return redirect("bank:problem", version.problem.slug)
    context: dict[str, Any] = {"draft": draft}
    try:
        context["review"] = review(draft)
    except Busy as busy:
        context["busy"] = busy.messages[0]
    return render(request, "authoring/publish.html", context)
