from mechgrade.courses.models import Enrolment


def student_label(student: Enrolment) -> str:
    """For a list to choose from, where two students may have the same name."""
    return f"{student} ({student.student_id or student.user.username})"
