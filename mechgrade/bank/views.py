from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_cache_control
from django.views.decorators.http import require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.bank.access import get_problem
from mechgrade.bank.forms import FilterForm
from mechgrade.bank.preview import render_preview

PROBLEMS_PER_PAGE = 24
NO_FIGURE = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>'


@login_required
@require_safe
def problem_list(request: SignedInRequest) -> HttpResponse:
    filters = FilterForm(request.user, request.GET)
    page = Paginator(filters.found(), PROBLEMS_PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "bank/list.html", {"filters": filters, "page": page})


@login_required
def preview(request: SignedInRequest, slug: str) -> HttpResponse:
    problem = get_problem(request.user, slug)
    return render_preview(request, "bank/problem.html", problem.latest, {"problem": problem})


@login_required
@require_safe
def thumbnail(request: SignedInRequest, slug: str) -> HttpResponse:
    problem = get_problem(request.user, slug)
    figure = problem.latest.load().variant(1).figure_svg
    response = HttpResponse(figure or NO_FIGURE, content_type="image/svg+xml; charset=utf-8")
    # Pages put the problem's fingerprint in the address, so an edit is fetched afresh.
    patch_cache_control(response, private=True, max_age=24 * 60 * 60)
    return response
