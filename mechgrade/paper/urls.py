from django.urls import path

from mechgrade.paper.views import answers, exam, printing

app_name = "paper"
urlpatterns = [
    path("assignments/<int:assignment_id>/paper/", exam.exam_page, name="exam"),
    path("assignments/<int:assignment_id>/paper/discard/", exam.discard_sheets, name="discard"),
    path(
        "assignments/<int:assignment_id>/paper/answers.<slug:extension>",
        answers.blank_spreadsheet,
        name="blank",
    ),
    path("printings/<int:job_id>/", printing.printing_page, name="printing"),
    path("printings/<int:job_id>/sheets/<int:batch>/", printing.sheets_page, name="sheets"),
    path("printings/<int:job_id>/key/<int:batch>/", printing.key_page, name="key"),
    path("paper-uploads/<int:upload_id>/", answers.report_page, name="upload"),
    path("paper-uploads/<int:upload_id>/file/", answers.uploaded_file, name="uploaded-file"),
]
