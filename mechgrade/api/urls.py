from django.urls import path, re_path
from drf_spectacular.views import SpectacularJSONAPIView

from mechgrade.api import assignments, bank, courses, errors, grades, variants

app_name = "api"
urlpatterns = [
    path("schema/", SpectacularJSONAPIView.as_view(authentication_classes=[]), name="schema"),
    path("problems/", bank.Problems.as_view(), name="problems"),
    path("problems/<slug:id>/", bank.Problem.as_view(), name="problem"),
    path("courses/", courses.Courses.as_view(), name="courses"),
    path("courses/<int:id>/", courses.Course.as_view(), name="course"),
    path("courses/<int:id>/enrolments/", courses.Enrolments.as_view(), name="enrolments"),
    path("courses/<int:id>/assignments/", assignments.Assignments.as_view(), name="assignments"),
    path("courses/<int:id>/grades/", grades.CourseGrades.as_view(), name="course-grades"),
    path("assignments/<int:id>/", assignments.Assignment.as_view(), name="assignment"),
    path("assignments/<int:id>/grades/", grades.AssignmentGrades.as_view(), name="assignment-grades"),
    path("assignments/<int:id>/regrade/", grades.Regrade.as_view(), name="regrade"),
    path("items/<int:id>/variant/", variants.ItemVariant.as_view(), name="item-variant"),
    path("variants/<int:id>/", variants.Variant.as_view(), name="variant"),
    path("variants/<int:id>/submissions/", variants.Submissions.as_view(), name="submissions"),
    path("jobs/<int:id>/", grades.Job.as_view(), name="job"),
    re_path("", errors.unknown_route),
]
