"""Uploads past their limits, sent to real web servers."""

import html
import json
from contextlib import closing
from http.client import HTTPConnection

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from tests.faults.cast_script import PROBLEM
from tests.rosters.test_parsing import archive
from tests.services import PATIENCE_SECONDS

MB = 2**20
HEADINGS = b"Name,ID\n"
# Nine lines that stand for a billion values.
ALIASES = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]\n" for n in range(9))

TABLES = {
    "The file is larger than 10 MB": lambda: HEADINGS + b"x" * 10 * MB,
    "more than 20,000 rows": lambda: HEADINGS + b"Student,1\n" * 20_001,
    "more than 1,000 columns": lambda: HEADINGS + b"x," * 1001,
    "unpacks to more than 50 MB": lambda: archive({"[Content_Types].xml": b" " * 51 * MB}),
}
PROBLEM_FILES = {
    "A problem file may be at most 1 MB": lambda: b"#" * MB,
    "An upload may be at most 20 MB": lambda: b"#" * 20 * MB,
    "unpack to more than 40 MB": lambda: archive({"large.yaml": b"#" * 40 * MB}),
    "at most 200 problems": lambda: archive({f"{n}.yaml": "id: x" for n in range(201)}),
    "at most 5,000 files": lambda: archive({f"{n}.txt": "" for n in range(5001)}),
    "nested more than 20 deep": lambda: b"a: " + b"[" * 100_000,
    "values, counting aliases": ALIASES.encode,
    "over 1 MB, counting aliases": lambda: b"a: &a " + b"x" * 500_000 + b"\nb: [" + b"*a, " * 15_000 + b"]",
}


@pytest.fixture(scope="module")
def exam(site):
    """On paper, with its sheets printed."""
    paper = {"title": "Final", "mode": "paper", "problems": [{"problem": PROBLEM}]}
    made = site.api(f"courses/{site.cast['course']}/assignments/", paper)["id"]
    site.browse(f"/assignments/{made}/paper/", "action=print&students=all")
    site.wait_for_job(site.value(f"SELECT id FROM grading_job WHERE assignment_id = {made}"))
    return made


def upload(site, path, field, content, **fields):
    body = encode_multipart(BOUNDARY, {field: SimpleUploadedFile("upload", content), **fields})
    response = site.browse(path, body, content_type=MULTIPART_CONTENT)
    assert response.status == 200
    return html.unescape(response.text)


def newest_draft(site):
    return site.value("SELECT max(id) FROM authoring_draft")


@pytest.mark.parametrize("message", TABLES)
def test_a_spreadsheet_past_a_limit_is_refused_on_every_page_that_takes_one(site, exam, message):
    course, content = site.cast["course"], TABLES[message]()
    for path in (
        f"/courses/{course}/roster/",
        f"/courses/{course}/export/fill-in/",
        f"/assignments/{exam}/paper/",
    ):
        assert message in upload(site, path, "file", content, action="upload"), path


@pytest.mark.parametrize("message", PROBLEM_FILES)
def test_problem_files_past_a_limit_are_not_imported(site, message):
    before = newest_draft(site)
    assert message in upload(site, "/authoring/import/", "uploads", PROBLEM_FILES[message]())
    assert newest_draft(site) == before


def test_a_large_image_is_refused(site):
    editor = site.browse("/authoring/new/", "type=numeric").headers["Location"]
    fields = {"source": "id: mine", "do": "image", "alt": "A shaft"}
    fields["base"] = site.value(f"SELECT digest FROM authoring_draft WHERE id = {newest_draft(site)}")
    assert "larger than 500 kB" in upload(site, editor, "image", b"\x89PNG\r\n\x1a\n" + bytes(MB), **fields)


def test_a_long_form_is_refused(site):
    response = site.browse(f"/courses/{site.cast['course']}/roster/", "text=" + "x" * MB)
    assert response.status == 400
    assert "It was too large" in response.text


def reply_to_the_start_of_a_huge_body(site, path):
    with closing(HTTPConnection("127.0.0.1", site.port, timeout=PATIENCE_SECONDS)) as server:
        headers = {"Content-Type": MULTIPART_CONTENT, "Content-Length": 10_000 * MB}
        server.request("POST", path, b"", headers)
        response = server.getresponse()
        return response.status, response.read().decode()


def test_a_huge_body_is_refused_before_it_is_sent(site):
    status, page = reply_to_the_start_of_a_huge_body(site, f"/courses/{site.cast['course']}/roster/")
    assert status == 413
    assert "It is over 64 MB" in page
    status, text = reply_to_the_start_of_a_huge_body(site, "/api/v1/courses/")
    assert (status, json.loads(text)["errors"][0]["code"]) == (413, "too_large")
