from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from mechgrade.accounts import views
from mechgrade.accounts.forms import SignInForm

app_name = "accounts"
urlpatterns = [
    path(
        "sign-in/",
        LoginView.as_view(template_name="accounts/login.html", authentication_form=SignInForm),
        name="login",
    ),
    path("sign-out/", LogoutView.as_view(), name="logout"),
    path("account/password/", views.change_password, name="password"),
    path("account/tokens/", views.tokens, name="tokens"),
    path("account/tokens/<int:token_id>/revoke/", views.revoke_token, name="revoke-token"),
]
