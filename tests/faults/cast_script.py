"""Makes a course in a new installation, and prints what is needed to act as its people."""

import json

import django
from django.core.management import call_command

STUDENTS = 20
PROBLEM = "shaft-diameter-from-torque"


def main():
    from django.test import Client

    from mechgrade.accounts.actions import create_user
    from mechgrade.api.tokens import create_token
    from mechgrade.bank.actions import load_builtin_bank
    from mechgrade.courses.actions import create_course, enrol

    def session(user):
        client = Client()
        client.force_login(user)
        return client.session.session_key

    call_command("migrate", verbosity=0)
    load_builtin_bank([PROBLEM])
    owner = create_user("owner", name="Instructor 01", is_instructor=True)
    course = create_course(owner, title="Mechanics of Materials")
    users = [create_user(f"student{n}", name=f"Student {n:02}") for n in range(1, STUDENTS + 1)]
    students = [(enrol(course, user).pk, session(user)) for user in users]
    _, token = create_token(owner, "Faults")
    print(json.dumps({"course": course.pk, "session": session(owner), "token": token, "students": students}))


if __name__ == "__main__":
    django.setup()
    main()
