from django.urls import path

from mechgrade.bank import views

app_name = "bank"
urlpatterns = [
    path("bank/", views.problem_list, name="list"),
    path("bank/<slug:slug>/", views.preview, name="problem"),
    path("bank/<slug:slug>/figure.svg", views.thumbnail, name="thumbnail"),
]
