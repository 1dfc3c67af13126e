from django.urls import path

from mechgrade.lti.views import administering, arriving, launching, registering, teaching

app_name = "lti"
urlpatterns = [
    path("lti/login/", launching.login, name="login"),
    path("lti/launch/", launching.launch, name="launch"),
    path("lti/keys/", launching.keys, name="keys"),
    path("lti/continue/", arriving.proceed, name="continue"),
    path("lti/signed-out/", launching.signed_out, name="signed-out"),
    path("lti/register/<slug:secret>/", registering.register, name="register"),
    path("lti/", administering.platform_list, name="platforms"),
    path("lti/platforms/new/", administering.edit_platform, name="new-platform"),
    path("lti/platforms/<int:platform_id>/", administering.edit_platform, name="platform"),
    path("lti/platforms/<int:platform_id>/delete/", administering.delete_platform, name="delete-platform"),
    path("lti/keys/rotate/", administering.rotate_key, name="rotate-key"),
    path("courses/<int:course_id>/lms/", teaching.course_page, name="course"),
    path("lti/courses/<int:context_id>/sync/", teaching.sync, name="sync"),
    path("lti/courses/<int:context_id>/unlink/", teaching.unlink, name="unlink"),
    path("lti/columns/<int:line_item_id>/", teaching.line_item_page, name="line-item"),
    path("lti/columns/<int:line_item_id>/retry/", teaching.retry, name="retry"),
    path("lti/columns/<int:line_item_id>/forget/", teaching.forget, name="forget"),
]
