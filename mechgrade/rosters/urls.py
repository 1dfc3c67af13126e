from django.urls import path

from mechgrade.rosters.views import impersonation, importing, joining, merging, people, sections

app_name = "rosters"
urlpatterns = [
    path("join/", joining.join, name="join"),
    path("join/<slug:code>/", joining.join, name="join-link"),
    path("link/<slug:secret>/", joining.use_link, name="link"),
    path("student-view/leave/", impersonation.leave, name="leave-student-view"),
    path("courses/<int:course_id>/join-code/", people.reset_join_code, name="reset-join-code"),
    path("courses/<int:course_id>/join-code/switch/", people.switch_join_code, name="switch-join-code"),
    path("courses/<int:course_id>/people/", people.people, name="people"),
    path("courses/<int:course_id>/people/add/", people.add, name="add"),
    path("courses/<int:course_id>/people/<int:enrolment_id>/", people.person, name="person"),
    path("courses/<int:course_id>/people/<int:enrolment_id>/drop/", people.drop, name="drop"),
    path("courses/<int:course_id>/people/<int:enrolment_id>/restore/", people.restore, name="restore"),
    path("courses/<int:course_id>/people/<int:enrolment_id>/link/", people.issue_link, name="issue-link"),
    path("courses/<int:course_id>/people/<int:enrolment_id>/merge/", merging.choose, name="merge-with"),
    path(
        "courses/<int:course_id>/people/<int:enrolment_id>/merge/<int:duplicate_id>/",
        merging.merge,
        name="merge",
    ),
    path("courses/<int:course_id>/people/invitations/", importing.invitations, name="invitations"),
    path("courses/<int:course_id>/roster/", importing.upload, name="upload"),
    path("courses/<int:course_id>/roster/<int:upload_id>/", importing.preview, name="preview"),
    path("courses/<int:course_id>/sections/", sections.sections, name="sections"),
    path("courses/<int:course_id>/sections/<int:section_id>/", sections.change, name="section"),
    path("courses/<int:course_id>/student-view/", impersonation.enter, name="student-view"),
]
