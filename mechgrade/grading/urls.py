from django.urls import path

from mechgrade.grading.views import (
    accommodations,
    answering,
    exams,
    extensions,
    live,
    overriding,
    overview,
    regrading,
    resits,
    scores,
    voiding,
)

app_name = "grading"
urlpatterns = [
    path("", overview.home, name="home"),
    path("courses/<int:course_id>/", overview.course_page, name="course"),
    path("assignments/<int:assignment_id>/", overview.assignment_page, name="assignment"),
    path("problems/<int:item_id>/", answering.problem, name="problem"),
    path("variants/<int:variant_id>/problem/", answering.own_variant, name="variant"),
    path("variants/<int:variant_id>/draft/", answering.autosave, name="draft"),
    path("assignments/<int:assignment_id>/start/", exams.start, name="start-exam"),
    path("assignments/<int:assignment_id>/hand-in/", exams.hand_in, name="hand-in"),
    path("assignments/<int:assignment_id>/extensions/", extensions.extensions, name="extensions"),
    path("extensions/<int:extension_id>/remove/", extensions.remove, name="remove-extension"),
    path("extensions/<int:extension_id>/new-numbers/", extensions.new_numbers, name="new-numbers"),
    path("variants/<int:variant_id>/answer/", answering.answer, name="answer"),
    path("variants/<int:variant_id>/reading/", live.reading, name="reading"),
    path("variants/<int:variant_id>/working/", live.working, name="working"),
    path("variants/<int:variant_id>/", scores.work, name="work"),
    path("courses/<int:course_id>/gradebook/", scores.course_scores, name="gradebook"),
    path("courses/<int:course_id>/students/<int:enrolment_id>/", scores.student_scores, name="student"),
    path("assignments/<int:assignment_id>/gradebook/", scores.assignment_scores, name="assignment-gradebook"),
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
    path("problems/<int:item_id>/void/", voiding.void, name="void"),
    path("problems/<int:item_id>/restore/", voiding.restore, name="restore"),
    path("assignments/<int:assignment_id>/resits/", resits.resits, name="resits"),
    path(
        "assignments/<int:assignment_id>/new-numbers/", extensions.class_new_numbers, name="class-new-numbers"
    ),
    path("courses/<int:course_id>/accommodations/", accommodations.accommodations, name="accommodations"),
    path(
        "courses/<int:course_id>/accommodations/<int:enrolment_id>/remove/",
        accommodations.end,
        name="end-accommodation",
    ),
]
