from django.urls import path

from mechgrade.reports.views import exporting, insight

app_name = "reports"
urlpatterns = [
    path("courses/<int:course_id>/export/", exporting.export, name="export"),
    path("courses/<int:course_id>/export/fill-in/", exporting.fill_in, name="fill-in"),
    path("courses/<int:course_id>/insight/", insight.course_page, name="course-insight"),
    path("assignments/<int:assignment_id>/insight/", insight.assignment_page, name="assignment-insight"),
]
