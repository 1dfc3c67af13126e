from django.urls import path

from mechgrade.grading.views import overriding, regrading

urlpatterns = [
    path("assignments/<int:assignment_id>/regrade/", regrading.dry_run, name="regrade"),
    path("assignments/<int:assignment_id>/history/", regrading.history_page, name="history"),
    path("problems/<int:item_id>/newest-version/", regrading.use_newest_version, name="newest-version"),
    path("jobs/<int:job_id>/", regrading.job_page, name="job"),
    path("jobs/<int:job_id>/progress/", regrading.job_progress, name="job-progress"),
    path("jobs/<int:job_id>/apply/", regrading.apply, name="apply-dry-run"),
    path("jobs/<int:job_id>/retry/", regrading.retry, name="retry-job"),
    path(
        "problems/<int:item_id>/students/<int:enrolment_id>/override/", overriding.override, name="override"
    ),
    path("variants/<int:variant_id>/remove-override/", overriding.remove, name="remove-override"),
]
