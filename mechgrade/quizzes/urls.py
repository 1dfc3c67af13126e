from django.urls import path

from mechgrade.quizzes import views

app_name = "quizzes"
urlpatterns = [
    path("quiz-file/", views.from_bank, name="bank"),
    path("assignments/<int:assignment_id>/quiz-file/", views.from_assignment, name="assignment"),
]
