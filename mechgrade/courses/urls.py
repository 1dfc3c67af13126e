from django.urls import path

from mechgrade.courses import assignment_views, views

app_name = "courses"
urlpatterns = [
    path("courses/new/", views.new_course, name="new"),
    path("courses/<int:course_id>/settings/", views.edit_course, name="settings"),
    path("courses/<int:course_id>/assignments/new/", assignment_views.new_assignment, name="new-assignment"),
    path("assignments/<int:assignment_id>/edit/", assignment_views.edit_assignment, name="edit-assignment"),
    path(
        "assignments/<int:assignment_id>/delete/",
        assignment_views.delete_assignment,
        name="delete-assignment",
    ),
    path("assignments/<int:assignment_id>/release/", assignment_views.release, name="release"),
    path("courses/<int:course_id>/copy/", views.copy_course, name="copy"),
]
