from mechgrade.courses.actions import create_assignment, drop
from mechgrade.grading.gradebook import assignment_gradebook, course_gradebook
from mechgrade.grading.progress import student_progress
from tests.grading.work import send


def table(book):
    return [(str(row.student), [cell.score for cell in row.cells], row.total) for row in book.rows]


def test_scores_by_problem_and_by_assignment(
    course, assignment, bank, variant, two_part_variant, classmate, assistant
):
    create_assignment(course, title="More shafts", problems=[(bank[0], 2)])
    send(variant, D=1)
    send(two_part_variant, T_max=1)

    book = assignment_gradebook(assignment)
    assert table(book) == [("Student 01", [4, 5], 9), ("Student 02", [None, None], None)]
    assert (book.points, book.rows[0].cells[0].variant_id) == (14, variant.pk)
    book = course_gradebook(course)
    assert table(book) == [("Student 01", [9, None], 9), ("Student 02", [None, None], None)]
    assert [column.points for column in book.columns] == [14, 2]
    progress = student_progress(variant.enrolment)
    assert [(each.score, each.points, each.answered) for each in progress] == [(9, 14, 2), (None, 2, 0)]


def test_a_dropped_student_leaves_the_gradebook(course, variant):
    send(variant, D=1)
    drop(variant.enrolment)
    assert table(course_gradebook(course)) == []


def test_queries_do_not_grow_with_the_class(course, assignment, near_misses, django_assert_num_queries):
    for more in (1, 10):
        near_misses(more)
        assignment = course.assignments.get()
        with django_assert_num_queries(4):
            table(course_gradebook(course))
        with django_assert_num_queries(3):
            table(assignment_gradebook(assignment))
