from django.urls import path

from mechgrade.authoring.views import checking, editor, files, library

app_name = "authoring"
urlpatterns = [
    path("authoring/", library.my_problems, name="list"),
    path("authoring/new/", library.new_problem, name="new"),
    path("authoring/laws/", library.laws, name="laws"),
    path("authoring/import/", files.import_problems, name="import"),
    path("authoring/export/", files.export_problems, name="export"),
    path("drafts/<int:draft_id>/", editor.edit, name="draft"),
    path("drafts/<int:draft_id>/preview/", editor.preview, name="preview"),
    path("drafts/<int:draft_id>/download/", files.download_draft, name="download-draft"),
    path("drafts/<int:draft_id>/audit/", checking.audit, name="audit"),
    path("drafts/<int:draft_id>/publish/", checking.publish, name="publish"),
    path("bank/<slug:slug>/share/", library.share, name="share"),
    path("bank/<slug:slug>/versions/", library.history, name="history"),
    path("bank/<slug:slug>/versions/<int:number>/copy/", library.copy, name="copy"),
    path("bank/<slug:slug>/versions/<int:number>/edit/", library.edit, name="edit"),
    path("bank/<slug:slug>/versions/<int:number>/download/", files.download_version, name="download"),
]
