from datetime import datetime

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.api.models import DeliveryStatus, Event
from mechgrade.api.webhooks import actions
from mechgrade.courses.access import INSTRUCTORS, get_course

DELIVERIES_PER_PAGE = 20


class WebhookForm(forms.Form):
    url = forms.CharField(
        label="Address",
        max_length=2000,
        widget=forms.URLInput,
        help_text="Such as https://lms.example.edu/hooks. It will receive students' scores.",
    )
    events = forms.MultipleChoiceField(
        choices=Event.choices,
        initial=Event.values,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Tick at least one event."},
    )


@login_required
def webhook_list(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, INSTRUCTORS)
    form = WebhookForm(request.POST or None)
    if form.is_valid():
        with errors_shown_on(form):
            webhook = actions.save_webhook(actions.new_webhook(course, by=request.user, **form.cleaned_data))
            messages.success(request, "The webhook is added. Give its secret to the receiver.")
            return redirect("api-pages:webhook", webhook.pk)
    webhooks = course.webhooks.annotate(
        waiting=Count("deliveries", filter=Q(deliveries__status=DeliveryStatus.PENDING)),
        failed=Count("deliveries", filter=Q(deliveries__status=DeliveryStatus.FAILED)),
    )
    context = {"course": course, "member": member, "form": form, "webhooks": webhooks.order_by("pk")}
    return render(request, "api/webhooks.html", context)


@login_required
@require_safe
@never_cache
def log(request: SignedInRequest, webhook_id: int) -> HttpResponse:
    webhook, member = actions.get_webhook(request.user, webhook_id)
    deliveries = webhook.deliveries.defer("body")
    page = Paginator(deliveries, DELIVERIES_PER_PAGE).get_page(request.GET.get("page"))
    rows = [
        (delivery, [(datetime.fromisoformat(tried["at"]), tried) for tried in delivery.log])
        for delivery in page
    ]
    context = {"course": webhook.course, "member": member, "webhook": webhook, "page": page, "rows": rows}
    return render(request, "api/webhook.html", context)


@login_required
@require_POST
def ping(request: SignedInRequest, webhook_id: int) -> HttpResponse:
    webhook, _ = actions.get_webhook(request.user, webhook_id)
    actions.ping(webhook)
    messages.success(request, "A test message is on its way. Reload to see how it was answered.")
    return redirect("api-pages:webhook", webhook.pk)


@login_required
@require_POST
def delete(request: SignedInRequest, webhook_id: int) -> HttpResponse:
    webhook, _ = actions.get_webhook(request.user, webhook_id)
    actions.delete_webhook(webhook)
    messages.success(request, "The webhook is deleted.")
    return redirect("api-pages:webhooks", webhook.course_id)


@login_required
@require_POST
def retry(request: SignedInRequest, delivery_id: int) -> HttpResponse:
    delivery, _ = actions.get_delivery(request.user, delivery_id)
    actions.send_again(delivery)
    messages.success(request, "The message will be sent again.")
    return redirect("api-pages:webhook", delivery.webhook_id)
