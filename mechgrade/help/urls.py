from django.urls import path

from mechgrade.help import views

app_name = "help"
urlpatterns = [
    path("help/", views.index, name="index"),
    path("help/images/<str:name>", views.image, name="image"),
    path("help/<slug:name>/", views.page, name="page"),
]
