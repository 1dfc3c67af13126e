"""Everything that reports a grade, held against the model."""

from datetime import datetime
from urllib.parse import quote

import pytest

from tests.term.model import total


def about(value):
    return None if value is None else pytest.approx(float(value), abs=1e-5)


class Reports:
    def __init__(self, site, students, assignments):
        self.site, self.students, self.assignments = site, students, assignments
        self.followed, self.since, self.scores, self.excused = {}, "", {}, {}

    @property
    def current(self):
        return [student for student in self.students if not student.dropped]

    @property
    def counted(self):
        return [each for each in self.assignments if each.mode != "practice"]

    def total(self, student):
        return total(self.scores[student, each] for each in self.counted)

    def maximum(self, student):
        return sum(each.points for each in self.counted if not self.excused[student, each])

    def _grades(self, path):
        rows = {row["enrolment"]: row for row in self.site.read(f"{path}/grades/").json()["results"]}
        assert set(rows) == {student.id for student in self.current}
        return [
            (student, rows[student.id], {cell["id"]: cell for cell in rows[student.id]["scores"]})
            for student in self.current
        ]

    def check_grades(self):
        """The other checks use the scores that this one notes."""
        for student, row, cells in self._grades(f"courses/{self.site.course}"):
            for each in self.assignments:
                cell, where = cells[each.id], f"Grades: {student.name}, {each.title}"
                score = each.score(student) if each.is_settled(student) else cell["score"]
                is_chance = each.awaits_a_draw_among_voids(student)
                self.excused[student, each] = cell["is_excused"] if is_chance else each.is_excused(student)
                expected = (about(score), about(each.points), self.excused[student, each])
                assert (cell["score"], cell["points"], cell["is_excused"]) == expected, where
                self.scores[student, each] = score
            assert (row["total"], row["points"]) == (about(self.total(student)), about(self.maximum(student)))

    def check_feed(self):
        path = f"courses/{self.site.course}/grade-changes/{self.since}"
        while path:
            page = self.site.read(path).json()
            self.followed |= {(row["enrolment"], row["assignment"]): row for row in page["results"]}
            path = page["next"] and page["next"].partition("/api/v1/")[2]
        self.since = f"?since={quote(page['as_of'])}"
        for student in self.current:
            for each in self.assignments:
                row, score = self.followed.get((student.id, each.id), {}), self.scores[student, each]
                where = f"{student.name}, {each.title}"
                assert row.get("assignment_score") == about(score), f"Feed's score: {where}"
                if score is not None:
                    assert row["assignment_points"] == about(each.points), f"Feed's points: {where}"
                if row and all(each.shows_verdicts(student, i, self.site.now) for i in each.set_to(student)):
                    assert row["shown_to_student"], f"Feed's visibility: {where}"

    def check_problems(self):
        for each in self.assignments:
            for student, _, cells in self._grades(f"assignments/{each.id}"):
                where, theirs = f"Problems: {student.name}, {each.title}", each.set_to(student)
                if each.pool and not each.records[student].drawn:
                    assert {cell["score"] for cell in cells.values()} == {None}, where
                    continue
                assert {pk for pk in cells if cells[pk]["is_set"]} == {item.id for item in theirs}, where
                for item in each.items if each.is_settled(student) else ():
                    score = each.item_score(student, item) if item in theirs else None
                    if item.void != "left_out":
                        assert cells[item.id]["score"] == about(score), where

    def check_export(self):
        rows = {row["Name"]: row for row in self.site.exported()}
        assert set(rows) == {student.name for student in self.current}
        for student in self.current:
            expected = {(each.title, each.points): self.scores[student, each] for each in self.counted}
            expected["Total", sum(each.points for each in self.counted)] = self.total(student)
            row = rows[student.name]
            scores = {name: float(text) if text else None for name, text in row.items() if "(out of" in name}
            assert scores == {
                f"{title} (out of {float(points):g})": about(score)
                for (title, points), score in expected.items()
            }, f"Export: {student.name}"
            if self.maximum(student) != sum(each.points for each in self.counted):
                assert float(row["Student’s maximum"]) == about(self.maximum(student))

    def check_gradebook_page(self):
        shown = self.site.gradebook_totals()
        assert set(shown) == {student.name for student in self.current}
        for student in self.current:
            score, where = self.total(student), f"Gradebook: {student.name}"
            assert shown[student.name] == (
                None if score is None else pytest.approx(float(score), abs=0.01)
            ), where
            if score is not None:
                is_full = score == about(self.maximum(student))
                assert (shown[student.name] == about(self.maximum(student))) == is_full, where

    def check_progress(self, student, assignment):
        """The student's own deadlines, and their score once they may see it."""
        seen = self.site.read(f"assignments/{assignment.id}/progress/", student.name).json()
        where, record = f"Progress: {student.name}, {assignment.title}", assignment.records[student]
        times = [seen[name] and datetime.fromisoformat(seen[name]) for name in ("due_at", "ends_at")]
        assert times == [assignment.due(student), assignment.ends(student)], where
        assert seen["max_attempts"] == assignment.attempts(student), where
        theirs = assignment.set_to(student)
        is_shown = all(assignment.shows_verdicts(student, item, self.site.now) for item in theirs)
        assert seen["score"] == about(self.scores[student, assignment] if is_shown else None), where
        if assignment.mode == "exam":
            assert seen["time_limit"] == assignment.minutes(student), where
            listed = [item["id"] for item in seen["items"]]
            assert listed == ([item.id for item in theirs] if record.started_at else []), where
