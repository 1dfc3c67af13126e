"""Who gets in, as whom, and to where."""

from datetime import timedelta

import pytest
from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone

from mechgrade.accounts import links
from mechgrade.accounts.models import User
from mechgrade.courses.actions import create_assignment, drop, enrol
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.models import Course, Role
from mechgrade.lti.models import Context, Platform
from mechgrade.lti.protocol.claims import Person
from tests.lti.fixtures import lecturer, pupil, run_worker, user_of
from tests.lti.lms import ASSISTANT, CLAIM, INSTRUCTOR, LEARNER, ROLE, Visit
from tests.lti.visitor import Visitor

NEW_COURSE = {"title": "Strength of Materials", "time_zone": "Europe/London", "decimal_mark": "auto"}
LECTURER_ELSEWHERE = "http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor"


def test_an_instructors_first_launch_creates_the_course_and_a_student_before_it_is_told_so(lms, platform):
    early = Visitor(lms).launch(pupil())
    assert "Your instructor has to open MechGrade from it first" in early.text
    assert not User.objects.exists()

    instructor = Visitor(lms).launch(lecturer()).press("new-account")
    assert "Select a valid choice" in instructor.press("create", **NEW_COURSE | {"time_zone": "Mars"}).text
    instructor.press("create", **NEW_COURSE)
    course = Course.objects.get()
    assert instructor.path == Visitor(lms).launch(pupil()).path == f"/courses/{course.pk}/"
    assert {str(each): each.role for each in course.enrolments.all()} == {
        "Instructor 01": "instructor",
        "Student 01": "student",
    }
    assert not user_of(pupil()).can_teach
    assert not user_of(pupil()).has_usable_password()


def test_only_a_course_that_they_teach_can_be_linked(lms, platform, course, owner, outsider, password):
    theirs = outsider.enrolments.get().course
    enrol(theirs, owner, Role.ASSISTANT)
    visitor = Visitor(lms).launch(lecturer()).press("connect", username="owner", password=password)
    assert theirs.title not in visitor.press("link", course=theirs.pk).text
    assert not Context.objects.exists()
    assert visitor.press("link", course=course.pk).path == f"/courses/{course.pk}/"


def test_a_link_opens_its_assignment_and_the_same_subject_is_the_same_person(lms, link, assignment):
    assert Visitor(lms).launch(pupil(link=link)).path == f"/assignments/{assignment.pk}/"
    first = user_of(pupil())
    renamed = Visit("student-1", [LEARNER], "Student\0 One", "one@example.edu", link=link)
    assert "Student One" in Visitor(lms).launch(renamed).text
    assert (user_of(renamed).pk, user_of(renamed).email) == (first.pk, "one@example.edu")


def test_an_email_address_or_a_wrong_password_gets_nobody_into_an_account(lms, context, student):
    User.objects.filter(pk=student.pk).update(email="same@example.edu")
    visitor = Visitor(lms).launch(pupil(email="same@example.edu"))
    assert "do not match" in visitor.press("connect", username="student", password="a guess").text
    assert visitor.press("new-account").is_signed_in
    assert user_of(pupil()) != student


def test_a_password_connects_an_account_in_place_of_the_class_lists(lms, context, course, student, password):
    run_worker()
    assert course.students().count() == 3
    Visitor(lms).launch(pupil()).press("connect", username="student", password=password)
    assert user_of(pupil()) == student
    assert course.students().count() == 2
    assert context.memberships.get(subject="student-1").enrolment.user == student


def test_an_account_is_connected_to_one_person_and_only_at_their_first_launch(
    lms, context, classmate, password
):
    visitor = Visitor(lms).launch(pupil()).press("connect", username="owner", password=password)
    assert "belongs to someone else" in visitor.text
    visitor.press("new-account")
    assert "Welcome" not in Visitor(lms).launch(pupil()).text


def test_dropping_a_second_account_made_by_mistake_lets_the_student_choose_again(
    lms, context, course, student, outsider, password
):
    Visitor(lms).launch(pupil()).press("new-account")
    drop(course.enrolments.get(user=user_of(pupil())))
    assert "You were removed" in Visitor(lms).launch(pupil()).press("new-account").text
    visitor = Visitor(lms).launch(pupil()).press("connect", username="outsider", password=password)
    assert "not a student of this course" in visitor.text
    assert visitor.press("connect", username="student", password=password).is_signed_in
    assert user_of(pupil()) == student == course.students().get().user


def test_a_password_reset_shuts_out_whoever_connected_with_the_old_one(lms, context, student, password):
    Visitor(lms).launch(pupil()).press("connect", username="student", password=password)
    [path] = links.issue([student], by=None)
    links.choose_password(links.find(path.split("/")[-2]), student, password="another-placeholder", email="")
    visitor = Visitor(lms).launch(pupil()).press("new-account")
    assert (
        int(SessionStore(visitor.cookies["sessionid"])["_auth_user_id"]) == user_of(pupil()).pk != student.pk
    )


def test_the_lmss_test_student_gets_in_and_is_no_part_of_the_class(lms, context, course):
    visit = Visit("test", [LEARNER, "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"])
    assert Visitor(lms).launch(visit).path == f"/courses/{course.pk}/"
    assert not course.students().exists()


def test_the_same_subject_at_another_issuer_is_another_person(lms, context, platform):
    Visitor(lms).launch(pupil())
    user_of(pupil()).lti_identities.update(issuer="https://other.example.edu")
    Visitor(lms).launch(pupil())
    assert User.objects.filter(name="Student 01").count() == 2


@pytest.mark.parametrize(
    ("roles", "expected"),
    [
        ([LEARNER], Role.STUDENT),
        (["Learner"], Role.STUDENT),
        ([LEARNER, LECTURER_ELSEWHERE], Role.STUDENT),
        ([f"{ROLE}/Learner#GuestLearner"], Role.STUDENT),
        ([INSTRUCTOR], Role.INSTRUCTOR),
        ([f"{ROLE}/Instructor#Lecturer"], Role.INSTRUCTOR),
        ([INSTRUCTOR, ASSISTANT], Role.ASSISTANT),
        ([ASSISTANT], Role.ASSISTANT),
        ([LEARNER, ASSISTANT], Role.STUDENT),
        ([LEARNER, INSTRUCTOR, ASSISTANT], Role.ASSISTANT),
        ([INSTRUCTOR, f"{ROLE}/Instructor#Grader"], Role.ASSISTANT),
        ([f"{ROLE}#Mentor"], None),
        ([f"{ROLE}#ContentDeveloper"], None),
        (["http://purl.imsglobal.org/vocab/lis/v2/system/person#Administrator"], None),
        ([], None),
    ],
)
def test_roles(roles, expected):
    assert Person(subject="1", roles=roles).role == expected


def test_a_role_follows_the_lms_but_a_change_made_here_stands(lms, context, course):
    def role_after(visit):
        Visitor(lms).launch(visit)
        return course.enrolments.get(user=user_of(visit)).role

    assert role_after(pupil()) == "student"
    assert role_after(Visit("student-1", [INSTRUCTOR, ASSISTANT])) == "assistant"
    assert role_after(pupil()) == "student"
    enrol(course, user_of(pupil()), Role.ASSISTANT)
    assert role_after(pupil()) == "assistant"
    drop(course.enrolments.get(user=user_of(pupil())))
    assert "You were removed" in Visitor(lms).launch(pupil()).text


def test_a_turned_off_account_stays_out(lms, context):
    Visitor(lms).launch(pupil())
    User.objects.filter(pk=user_of(pupil()).pk).update(is_active=False)
    assert "has been turned off" in Visitor(lms).launch(pupil()).text


def test_a_second_launch_keeps_the_session_and_another_persons_replaces_it(lms, context):
    visitor = Visitor(lms).launch(pupil())
    before = (visitor.cookies["sessionid"], visitor.cookies["csrftoken"])
    visitor.launch(pupil())
    assert (visitor.cookies["sessionid"], visitor.cookies["csrftoken"]) == before
    assert "Student 02" in visitor.launch(pupil(2)).text
    assert visitor.cookies["sessionid"] != before[0]


def test_an_assignment_that_is_not_open_says_so(lms, link, assignment):
    update_assignment(assignment, opens_at=timezone.now() + timedelta(days=1))
    assert "not open yet" in Visitor(lms).launch(pupil(link=link)).text


def test_a_copied_link_waits_for_the_instructor_to_say_what_it_opens(lms, link, bank, password):
    copied = {"context": "course-2", "link": link}
    instructor = Visitor(lms).launch(lecturer(**copied)).press("create", **NEW_COURSE)
    assert "names no assignment" in instructor.text
    assert "This link is not ready yet" in Visitor(lms).launch(pupil(**copied)).text

    new = create_assignment(Course.objects.latest("pk"), title="Shafts again", problems=[(bank[0], 4)])
    instructor.press("pick", assignment=new.pk)
    assert Visitor(lms).launch(pupil(**copied)).path == f"/assignments/{new.pk}/"
    assert new.lti_line_items.count() == 1


def test_deep_linking_returns_signed_links_with_their_points(
    lms, context, course, assignment, bank, outsider
):
    practice = create_assignment(course, title="<b>Practice</b>", problems=[(bank[0], 0)])
    theirs = create_assignment(outsider.enrolments.get().course, title="Theirs", problems=[(bank[0], 1)])
    visitor = Visitor(lms, framed=True).launch(lecturer(picks=True))
    assert "<b>" not in visitor.response.text
    assert "Choose an assignment first" in visitor.press("pick").text
    visitor.press("pick", assignment=[assignment.pk, practice.pk, theirs.pk])
    assert visitor.policy("form-action") == visitor.policy("frame-ancestors") == lms.url
    assert "Links added: 2" in visitor.press().text
    assert [(each["title"], each.get("lineItem", {}).get("scoreMaximum")) for each in lms.links] == [
        ("Shafts", 14),
        ("<b>Practice</b>", None),
    ]
    [message] = lms.picked
    assert message["https://purl.imsglobal.org/spec/lti-dl/claim/data"] == {"ticket": 7}
    assert (message["iss"], message["aud"], message[f"{CLAIM}deployment_id"]) == (
        "client-1",
        [lms.url],
        "deployment-1",
    )


def test_deep_linking_can_be_cancelled_and_is_not_for_students(lms, context):
    assert "Links added: 0" in Visitor(lms).launch(lecturer(picks=True)).press("cancel").press().text
    assert "Only an instructor" in Visitor(lms).launch(pupil(picks=True)).text


def test_only_a_session_begun_in_a_frame_may_be_framed_and_only_by_its_lms(lms, context, platform):
    Platform.objects.create(
        name="Other", issuer="https://other.example.edu", sites=["https://other.example.edu"]
    )
    window, frame = Visitor(lms).launch(pupil()), Visitor(lms, framed=True).launch(pupil())
    window.headers = frame.headers
    assert window.go(window.response.url).policy("frame-ancestors") == "'none'"
    assert window.response.headers["X-Frame-Options"] == "DENY"
    assert (frame.policy("frame-ancestors"), frame.policy("form-action")) == (lms.url, "'self'")
    assert "X-Frame-Options" not in frame.response.headers

    assert not any("framed" in name for name in window.cookies)
    for line in window.cookie_lines + frame.cookie_lines:
        assert (
            "SameSite=None; Partitioned; Secure" if line.startswith("__Host-") else "SameSite=Lax"
        ) in line


def test_a_session_that_ends_in_a_frame_says_what_to_do(lms, context):
    frame = Visitor(lms, framed=True).launch(pupil())
    frame.cookies = {name: value for name, value in frame.cookies.items() if "sessionid" not in name}
    assert "You are signed out" in frame.go(frame.response.url).text
    assert frame.policy("frame-ancestors") == lms.url
