from django.urls import include, path

from mechgrade.grading.views import answering, exams, extensions, overview, scores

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
    path("variants/<int:variant_id>/reading/", answering.reading, name="reading"),
    path("variants/<int:variant_id>/", scores.work, name="work"),
    path("courses/<int:course_id>/gradebook/", scores.course_scores, name="gradebook"),
    path("courses/<int:course_id>/students/<int:enrolment_id>/", scores.student_scores, name="student"),
    path("assignments/<int:assignment_id>/gradebook/", scores.assignment_scores, name="assignment-gradebook"),
    path("", include("mechgrade.grading.regrading_urls")),
]
