from django.urls import path

from mechgrade.courses import adding_views, assignment_views, managing_views, views

app_name = "courses"
urlpatterns = [
    path("courses/new/", views.new_course, name="new"),
    path("courses/<int:course_id>/settings/", views.edit_course, name="settings"),
    path("courses/<int:course_id>/assignments/new/", assignment_views.new_assignment, name="new-assignment"),
    path("assignments/<int:assignment_id>/edit/", assignment_views.edit_assignment, name="edit-assignment"),
    path("assignments/<int:assignment_id>/delete/", managing_views.delete, name="delete-assignment"),
    path("assignments/<int:assignment_id>/publish/", managing_views.publish, name="publish"),
    path("assignments/<int:assignment_id>/archive/", managing_views.archive, name="archive"),
    path("assignments/<int:assignment_id>/duplicate/", managing_views.duplicate, name="duplicate"),
    path("courses/<int:course_id>/assignments/order/", managing_views.order, name="order"),
    path("assignments/add/<slug:slug>/", adding_views.add_to_assignment, name="add-problem"),
    path("assignments/<int:assignment_id>/release/", managing_views.release, name="release"),
    path("courses/<int:course_id>/copy/", views.copy_course, name="copy"),
]
