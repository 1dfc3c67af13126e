"""Import and export."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_POST, require_safe

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.authoring import archives
from mechgrade.authoring.access import get_draft, get_version, require_author
from mechgrade.authoring.forms import ImportForm
from mechgrade.authoring.importing import import_files
from mechgrade.authoring.sources import id_of
from mechgrade.bank.access import get_problem

YAML = "application/yaml; charset=utf-8"


@login_required
def import_problems(request: SignedInRequest) -> HttpResponse:
    require_author(request.user)
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    results = None
    if form.is_valid():
        with errors_shown_on(form):
            results = import_files(request.user, ((f.name, f.read()) for f in form.cleaned_data["uploads"]))
    return render(request, "authoring/import.html", {"form": form, "results": results, "limits": archives})


@login_required
@require_POST
def export_problems(request: SignedInRequest) -> HttpResponse:
    require_author(request.user)
    everything = request.user.problems.values_list("slug", flat=True)
    slugs = list(everything) if "all" in request.POST else request.POST.getlist("problem")
    ids = [int(text) for text in request.POST.getlist("draft") if text.isdecimal() and len(text) < 19]
    if not 0 < len(slugs) + len(ids) <= archives.MAX_PROBLEMS or "\0" in "".join(slugs):
        messages.error(request, f"Tick from 1 to {archives.MAX_PROBLEMS} problems to export.")
        return redirect("authoring:list")
    sources = [get_problem(request.user, slug).latest.source for slug in slugs]
    sources += [get_draft(request.user, draft_id).full_source for draft_id in ids]
    content = archives.write_zip((id_of(source), source) for source in sources)
    return _attachment(content, "problems.zip", "application/zip")


@login_required
@require_safe
def download_draft(request: SignedInRequest, draft_id: int) -> HttpResponse:
    draft = get_draft(request.user, draft_id)
    return _attachment(draft.full_source.encode(), f"{draft.problem_id}.yaml", YAML)


@login_required
@require_safe
def download_version(request: SignedInRequest, slug: str, number: int) -> HttpResponse:
    source = get_version(request.user, slug, number).source
    return _attachment(source.encode(), f"{id_of(source)}.yaml", YAML)


def _attachment(content: bytes, name: str, content_type: str) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(content, content_type=content_type, headers=headers)
