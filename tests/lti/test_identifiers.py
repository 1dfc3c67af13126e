"""The LMS's own names for people, and the places that a roster has already made for them."""

import pytest

from mechgrade.accounts.actions import create_user
from mechgrade.accounts.models import User
from mechgrade.courses.actions import enrol
from mechgrade.courses.models import Enrolment
from mechgrade.lti.protocol.claims import Claims, ListedPerson, Person
from mechgrade.lti.roster_places import places_awaiting
from mechgrade.rosters.access import accounts_in_care_of
from mechgrade.rosters.models import Entry
from tests.lti import moodle
from tests.lti.fixtures import lecturer, listed, pupil, synced, user_of
from tests.lti.lms import CLAIM, LEARNER
from tests.lti.visitor import Visitor


@pytest.mark.parametrize(
    ("sent", "name"),
    [
        ("A &amp; B O&#039;C &lt;b&gt; &#xE9;&eacute;", "A & B O'C <b> éé"),
        ("&amp;lt;", "&lt;"),
        ("R&regards &notit; &", "R&regards &notit; &"),
        ("A&#10;B", "A B"),
    ],
)
def test_entities_are_read_once_in_a_class_list_and_never_in_a_launch(sent, name):
    assert ListedPerson(subject="1", roles=[], name=sent).full_name == name
    assert Person(subject="1", roles=[], name=sent).full_name == sent


def test_canvas_names_people_in_variables_which_it_may_leave_unfilled():
    launch = {
        "sub": "1",
        "roles": [],
        f"{CLAIM}message_type": "",
        f"{CLAIM}deployment_id": "1",
        f"{CLAIM}ext": [],
    }
    for sent, read in [(("s01", 42), ("s01", "42")), (("$Canvas.user.loginId", "$Canvas.user.id"), ("", ""))]:
        custom = dict(zip(("canvas_user_login_id", "canvas_user_id"), sent, strict=True))
        claims = Claims.model_validate(launch | {f"{CLAIM}custom": custom})
        assert (claims.username, claims.external_id) == read


def test_people_who_came_before_gain_their_identifiers_and_take_over_no_account(
    lms, context, course, owner, teacher
):
    def identifiers():
        return list(course.students().values_list("login", "student_id"))

    synced(context)
    assert identifiers() == [("", ""), ("", "")]
    lms.members[1] = moodle.member(
        "student-1", "student", "A & <b>O'B</b>", "o'b@example.edu", "owner", "R&1"
    )
    synced(context)
    Visitor(lms).launch(pupil(2, claims=moodle.launch_claims("s02", "002")))
    assert identifiers() == [("owner", "R&1"), ("s02", "002")]
    first = user_of(pupil())
    assert (first.name, first.email, first != owner) == ("A & <b>O'B</b>", "o'b@example.edu", True)
    assert "A &amp; &lt;b&gt;O&#x27;B" in teacher.get(f"/courses/{course.pk}/people/").text

    Enrolment.objects.filter(user=first).update(student_id="by hand")
    lms.members[1:] = [
        moodle.member(f"student-{n}", "student", f"S{n}", "", f"new{n}", f"10{n}") for n in (1, 2)
    ]
    synced(context)
    assert identifiers() == [("new1", "by hand"), ("new2", "102")]


def on_roster(course, username="made-up", name="Student 01", password=None, **details):
    place = enrol(course, create_user(username, password, name=name, email=f"{username}@example.edu"))
    Entry.objects.create(enrolment=place, made_account=True)
    Enrolment.objects.filter(pk=place.pk).update(**{"login": "s01", "student_id": "001"} | details)
    return place


def test_a_roster_place_passes_only_to_someone_who_is_surely_its_student(course, password):
    def person(subject="1", roles=(LEARNER,), **details):
        return Person(subject=subject, roles=list(roles), **details)

    place = on_roster(course)
    on_roster(course, "with-password", password=password, login="s02", student_id="002")
    for details, is_theirs in [
        ({"username": "S01"}, True),
        ({"student_id": "1", "name": "Student 01"}, True),
        ({"email": "made-up@example.edu", "name": "Student 01"}, True),
        ({"email": "made-up@example.edu", "student_id": "001"}, True),
        ({"name": "Student 01"}, False),
        ({"student_id": "001", "name": "Someone Else"}, False),
        ({"email": "made-up@example.edu", "name": "Someone Else"}, False),
        ({"username": "s01", "student_id": "999"}, False),
        ({"username": "s99", "student_id": "001", "name": "Student 01"}, False),
        ({"username": "s01", "roles": ["Instructor"]}, False),
        ({"username": "s02", "student_id": "002"}, False),
    ]:
        assert places_awaiting(course, [person(**details)]) == ({"1": place} if is_theirs else {}), details
    assert (
        places_awaiting(course, [person(username="s01"), person("2", student_id="001", name="Student 01")])
        == {}
    )
    Enrolment.objects.filter(pk=place.pk).update(role="assistant")
    assert places_awaiting(course, [person(username="s01")]) == {}


def test_a_roster_and_an_lms_make_one_person_of_each(lms, context, course, owner, password):
    places = [on_roster(course, f"made-up-{n}", login=f"s0{n}", student_id=f"00{n}") for n in (1, 2)]
    Visitor(lms).launch(pupil(claims=moodle.launch_claims("s01")))
    lms.members = [
        *listed(lecturer(), pupil()),
        moodle.member("student-2", "student", "Student 02", username="s02"),
    ]
    synced(context)
    assert [(each, each.user) for each in course.students()] == [
        (places[0], user_of(pupil(1))),
        (places[1], user_of(pupil(2))),
    ]
    assert not User.objects.filter(username__startswith="made-up").exists()
    assert not accounts_in_care_of(owner).exists()

    own = create_user("own", password)
    on_roster(course, "with-password", password=password, login="s03", student_id="003")
    Visitor(lms).launch(pupil(2)).press("connect", username="own", password=password)
    assert course.enrolments.get(user=own, dropped_at=None) == places[1]
