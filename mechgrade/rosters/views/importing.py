"""Uploading a roster, checking it, and inviting the people on it."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from mechgrade.accounts import links, mail
from mechgrade.accounts.http import SignedInRequest
from mechgrade.accounts.models import Link
from mechgrade.accounts.site import site_url
from mechgrade.courses.access import INSTRUCTORS, get_course
from mechgrade.rosters import importing
from mechgrade.rosters.access import get_upload, not_signed_in_yet
from mechgrade.rosters.choices import columns_of, doubts_of
from mechgrade.rosters.columns import LABELS
from mechgrade.rosters.forms import ReadingForm, UploadForm
from mechgrade.rosters.parsing import read_roster
from mechgrade.spreadsheets.decoding import CODE_PAGES
from mechgrade.spreadsheets.tables import TableError, read_table
from mechgrade.spreadsheets.writing import csv_bytes, download

# Each is sent back in the address, of which proxies take about 8 kB.
_COLUMNS_TO_ASSIGN = 200


@login_required
def upload(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, _ = get_course(request.user, course_id, INSTRUCTORS)
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        name, content = form.named_content()
        try:
            read_table(content)
        except TableError as error:
            form.add_error("file" if form.cleaned_data["file"] else "text", str(error))
        else:
            kept = importing.keep_upload(course, request.user, name, content)
            return redirect("rosters:preview", course.pk, kept.pk)
    return render(request, "rosters/upload.html", {"form": form, "course": course})


@login_required
def preview(request: SignedInRequest, course_id: int, upload_id: int) -> HttpResponse:
    if (kept := get_upload(request.user, course_id, upload_id)) is None:
        messages.warning(
            request, "That file was imported or replaced, or is over a day old. Upload it again."
        )
        return redirect("rosters:upload", course_id)
    try:
        options = ReadingForm(request.GET).options()
        roster = read_roster(bytes(kept.content), **options)
    except TableError as error:
        messages.error(request, str(error))
        return redirect(request.path) if request.GET else redirect("rosters:upload", course_id)
    if request.method == "POST":
        absent, withdrawn = "drop_absent" in request.POST, "drop_withdrawn" in request.POST
        try:
            plan = importing.import_roster(
                kept.course,
                roster,
                request.user,
                previewed=request.POST.get("previewed", ""),
                drop_absent=absent,
                drop_withdrawn=withdrawn,
                skip_errors="skip_errors" in request.POST,
            )
        except ValidationError as error:
            messages.error(request, error.messages[0])
        else:
            kept.delete()
            added, changed = len(plan.added), len(plan.changed)
            dropped = len(plan.to_drop(absent=absent, withdrawn=withdrawn))
            messages.success(request, f"Imported: {added:,} added, {changed:,} changed, {dropped:,} dropped.")
            has_new = any(addition.account is None for addition in plan.added)
            return redirect("rosters:invitations" if has_new else "rosters:people", course_id)
    columns = columns_of(roster)
    context = {
        "course": kept.course,
        "upload": kept,
        "roster": roster,
        "plan": importing.preview(kept.course, roster, request.user),
        "form": ReadingForm.showing(roster, options["leave_out"]),
        "columns": columns[:_COLUMNS_TO_ASSIGN],
        "unused": [column for column in columns if column.field is None],
        "labels": LABELS.items(),
        "doubts": doubts_of(roster),
        "code_page": CODE_PAGES.get(roster.table.dialect.encoding),
    }
    return render(request, "rosters/preview.html", context)


@login_required
@never_cache
def invitations(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, _ = get_course(request.user, course_id, INSTRUCTORS)
    places = list(not_signed_in_yet(course, request.user).order_by("user__name", "pk"))
    users = [place.user for place in places]
    if "download" in request.POST:
        site = site_url(request)
        rows = [["Name", "Email", "Username", "Student ID", "Section", "Link"]]
        for place, path in zip(places, links.issue(users, by=request.user), strict=True):
            user, section = place.user, str(place.section or "")
            rows.append([user.name, user.email, user.username, place.student_id, section, site + path])
        return download(csv_bytes(rows), "invitations.csv")
    mailed = Link.objects.filter(user__in=users).exclude(mail_to="").order_by("pk")
    newest = {link.user_id: link for link in mailed}
    unsent = [
        u
        for u in users
        if u.email and (u.pk not in newest or newest[u.pk].mail_failures >= mail.MAX_FAILURES)
    ]
    if settings.SENDS_MAIL and (audience := request.POST.get("mail")):
        count = mail.queue(users if audience == "everyone" else unsent, by=request.user)
        messages.success(request, f"Invitations being sent: {count:,}.")
        return redirect("rosters:invitations", course.pk)
    context = {
        "course": course,
        "sends_mail": settings.SENDS_MAIL,
        "waiting": len(users),
        "unsent": len(unsent),
        "without_email": sum(not user.email for user in users),
        "sent": sum(not link.mail_due_at and not link.mail_failures for link in newest.values()),
        "queued": sum(bool(link.mail_due_at) and not link.mail_failures for link in newest.values()),
        "failed": [link for link in newest.values() if link.mail_failures],
    }
    return render(request, "rosters/invitations.html", context)
