import base64

from tests.api.calls import errors
from tests.rosters.test_choices import LIST


def test_a_file_is_tried_amended_and_imported(api, owner, course):
    route, body = (
        f"POST courses/{course.pk}/roster/file/",
        {"content": base64.b64encode(LIST.encode()).decode()},
    )
    tried = api(owner, route, body | {"dry_run": True}).json()
    assert [column["field"] for column in tried["columns"]] == ["name", "student_id", None, "status"]
    assert [[each["row"] for each in tried[name]] for name in ("students", "left_out", "doubts")] == [
        [2, 4],
        [3, 5],
        [4],
    ]
    assert errors(api(owner, route, body | {"columns": ["3=locker"]})) == (400, [("columns", "invalid")])
    assert api(owner, route, body | {"columns": ["3=email"]}).status_code == 400
    assert not course.students().exists()
    assert api(owner, route, body | {"columns": ["3=username"], "include": [3]}).json()["added"] == 3
    gone = course.students().get(login="L-502")
    outcome = api(owner, route, body | {"drop_withdrawn": True}).json()
    assert (outcome["withdrawn"], outcome["dropped"], course.students().count()) == ([gone.pk], 1, 2)
