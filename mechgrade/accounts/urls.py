from django.contrib.auth.views import LogoutView
from django.urls import path

from mechgrade.accounts import administration, views

app_name = "accounts"
urlpatterns = [
    path("sign-in/", views.SignIn.as_view(), name="login"),
    path("sign-in/forgotten/", views.forgotten_password, name="forgotten"),
    path("set-up/<slug:secret>/", views.set_up, name="set-up"),
    path("accounts/", administration.accounts, name="list"),
    path("accounts/invite/", administration.invite, name="invite"),
    path("accounts/<int:user_id>/", administration.account, name="account"),
    path("accounts/<int:user_id>/link/", administration.issue_link, name="issue-link"),
    path("account/email/", views.change_email, name="email"),
    path("sign-out/", LogoutView.as_view(), name="logout"),
    path("account/password/", views.change_password, name="password"),
]
