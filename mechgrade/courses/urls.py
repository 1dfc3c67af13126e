from django.urls import path

from mechgrade.courses import views

app_name = "courses"
urlpatterns = [
    path("courses/new/", views.new_course, name="new"),
    path("courses/<int:course_id>/settings/", views.edit_course, name="settings"),
    path("courses/<int:course_id>/assignments/new/", views.new_assignment, name="new-assignment"),
    path("assignments/<int:assignment_id>/edit/", views.edit_assignment, name="edit-assignment"),
    path("assignments/<int:assignment_id>/delete/", views.delete_assignment, name="delete-assignment"),
]
