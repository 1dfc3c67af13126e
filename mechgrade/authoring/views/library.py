"""An author's problems, the ways of starting one, and the laws."""

import difflib
from itertools import pairwise

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.db.models import F, OuterRef, Subquery
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.authoring import drafts, reference
from mechgrade.authoring.access import drafts_of, get_own_problem, get_version, require_author
from mechgrade.authoring.forms import StarterForm
from mechgrade.authoring.publishing import set_shared
from mechgrade.authoring.version_checks import reports_of
from mechgrade.bank.access import get_problem
from mechgrade.bank.models import ProblemVersion
from problems.numeric.materials import PROPERTIES

VERSIONS_PER_PAGE = 10
_LONGEST_LINE_SHOWN, _MOST_LINES_COMPARED = 300, 2000


@login_required
@require_safe
def my_problems(request: SignedInRequest) -> HttpResponse:
    unpublished = drafts_of(request.user).exclude(digest=F("published_digest"))
    newest = ProblemVersion.objects.filter(problem=OuterRef("pk")).order_by("-number")
    published = request.user.problems.annotate(
        number=Subquery(newest.values("number")[:1]),
        version_id=Subquery(newest.values("pk")[:1]),
        has_findings=Subquery(newest.values("quick_check__has_findings")[:1]),
    ).order_by("title", "pk")
    reports = reports_of([each.version_id for each in published if each.has_findings is not False])
    context = {
        "drafts": unpublished.select_related("audit").defer("source", "image", "compiled"),
        "published": published,
        "with_findings": {version_id for version_id, report in reports.items() if report.findings},
        "discarded": request.user.drafts.exclude(discarded_at=None).only("title", "owner"),
    }
    return render(request, "authoring/list.html", context)


@login_required
def new_problem(request: SignedInRequest) -> HttpResponse:
    require_author(request.user)
    form = StarterForm(request.POST)
    if not form.is_valid():
        return render(request, "authoring/new.html")
    return redirect("authoring:draft", drafts.start_problem(request.user, form.cleaned_data["type"]).pk)


@login_required
@require_POST
def copy(request: SignedInRequest, slug: str, number: int) -> HttpResponse:
    require_author(request.user)
    draft = drafts.copy_problem(request.user, get_version(request.user, slug, number))
    messages.success(request, "This is your own copy. The original stays as it is.")
    return redirect("authoring:draft", draft.pk)


@login_required
@require_POST
def edit(request: SignedInRequest, slug: str, number: int) -> HttpResponse:
    get_own_problem(request.user, slug)
    draft = drafts.edit_problem(request.user, get_version(request.user, slug, number))
    return redirect("authoring:draft", draft.pk)


@login_required
@require_POST
def share(request: SignedInRequest, slug: str) -> HttpResponse:
    shared = request.POST.get("shared") == "yes"
    set_shared(get_own_problem(request.user, slug), shared=shared)
    private = "It is private to your courses again. Assignments that already use it carry on."
    messages.success(request, "Every instructor here can now set it and copy it." if shared else private)
    return redirect("bank:problem", slug)


@login_required
@require_safe
def history(request: SignedInRequest, slug: str) -> HttpResponse:
    problem = get_problem(request.user, slug)
    versions = problem.versions.defer("compiled").order_by("-number")
    page = Paginator(versions, VERSIONS_PER_PAGE).get_page(request.GET.get("page"))
    with_older = [*page, versions.filter(number__lt=page[-1].number).first()]
    rows = [(new, _changes(old, new)) for new, old in pairwise(with_older) if new]
    return render(request, "authoring/history.html", {"problem": problem, "page": page, "rows": rows})


@login_required
@require_safe
def laws(request: SignedInRequest) -> HttpResponse:
    require_author(request.user)
    search = request.GET.get("search", "")[:200]
    context = {
        "search": search,
        "laws": reference.find_laws(search),
        "kinds": reference.find_kinds(search),
        "materials": reference.find_materials(search),
        "properties": PROPERTIES,
    }
    return render(request, "authoring/laws.html", context)


def _changes(old: ProblemVersion | None, new: ProblemVersion) -> list[tuple[str, str]]:
    """Lines removed (-) and added (+)."""
    if old is None:
        return []
    before, after = (version.source.splitlines()[:_MOST_LINES_COMPARED] for version in (old, new))
    lines = list(difflib.unified_diff(before, after, n=0, lineterm=""))[2:]
    return [(line[0], line[1:_LONGEST_LINE_SHOWN]) for line in lines if line[0] != "@"]
