from django.urls import include, path

from mechgrade.operations.health import healthz, readyz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("readyz", readyz, name="readyz"),
    path("api/v1/", include("mechgrade.api.urls")),
    path("", include("mechgrade.accounts.urls")),
    path("", include("mechgrade.bank.urls")),
    path("", include("mechgrade.courses.urls")),
    path("", include("mechgrade.grading.urls")),
    path("", include("mechgrade.authoring.urls")),
    path("", include("mechgrade.rosters.urls")),
    path("", include("mechgrade.reports.urls")),
    path("", include("mechgrade.paper.urls")),
    path("", include("mechgrade.quizzes.urls")),
    path("", include("mechgrade.lti.urls")),
    path("", include("mechgrade.api.pages.urls")),
    path("", include("mechgrade.help.urls")),
]
handler400 = "mechgrade.operations.error_pages.bad_request"
handler500 = "mechgrade.operations.error_pages.server_error"
