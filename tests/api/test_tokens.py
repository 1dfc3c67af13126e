from uuid import uuid4

import pytest
from django.urls import reverse

from mechgrade.api import tokens
from mechgrade.api.models import Token
from mechgrade.core.errors import Refused

PAGE = reverse("api-pages:tokens")


def form(**fields):
    return {"form_id": uuid4(), "name": "Script", "access": "read", "all_courses": "on"} | fields


def test_a_token_is_shown_once_stored_as_a_hash_and_works_until_revoked(api, teacher, course):
    created = teacher.post(PAGE, form(all_courses="", courses=[course.pk], access="write"))
    secret, token = created.context["secret"], Token.objects.get()
    assert secret in created.text
    assert "no-store" in created["Cache-Control"]
    assert secret[3:] not in str(Token.objects.values().get())
    assert (token.can_write, token.all_courses, list(token.courses.all())) == (True, False, [course])
    assert "never used" in teacher.get(PAGE).text

    assert api(secret, "GET courses/").status_code == 200
    listed = teacher.get(PAGE).text
    assert "last used" in listed
    assert secret not in listed
    teacher.post(reverse("api-pages:revoke-token", args=[token.pk]))
    assert api(secret, "GET courses/").status_code == 401


def test_resending_the_form_makes_no_second_token(teacher, owner):
    sent = form()
    teacher.post(PAGE, sent)
    assert "made its token already" in teacher.post(PAGE, sent, follow=True).text
    tokens.revoke_token(owner, Token.objects.get().pk)
    teacher.post(PAGE, sent)
    assert not tokens.tokens_of(owner)


def test_the_scope_has_to_be_plain_and_ones_own(teacher, course, outsider):
    theirs = outsider.enrolments.get().course_id
    for sent in (form(all_courses=""), form(courses=[course.pk]), form(all_courses="", courses=[theirs])):
        assert teacher.post(PAGE, sent).context["form"].errors
    assert not Token.objects.exists()


def test_tokens_are_limited(owner):
    for _ in range(tokens.MAX_TOKENS):
        tokens.create_token(owner, "LMS")
    with pytest.raises(Refused, match="Revoke one"):
        tokens.create_token(owner, "LMS")


def test_only_a_live_token_is_accepted(teacher, owner):
    _, secret = tokens.create_token(owner, "LMS")

    def status(text):
        return teacher.get("/api/v1/courses/", HTTP_AUTHORIZATION=f"Bearer {text}").status_code

    assert [status(text) for text in (secret, secret[:-1], "", "é", "a\0")] == [200, 401, 401, 401, 401]
    owner.is_active = False
    owner.save()
    assert status(secret) == 401
