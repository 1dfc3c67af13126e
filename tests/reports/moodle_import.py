"""A gradebook that takes a CSV file by the rules of Moodle's grade/import/csv/classes/load_data.php."""

import csv
import io
from dataclasses import dataclass, field


class Aborted(Exception):
    """Nothing is imported."""


@dataclass
class Moodle:
    users: dict[str, dict[str, str]]
    """Each one's idnumber, email and username, by a name for the test's use."""
    maxima: dict[str, float]
    grades: dict[tuple[str, str], float] = field(default_factory=dict)
    """By user and grade item."""

    def take(self, content, map_from, map_to, items):
        """`items` says which grade item each header is mapped to. Other columns are ignored."""
        header, *lines = csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""))
        changes = {}
        for line in (each for each in lines if len(each) > 1):
            if len(line) != len(header):
                raise Aborted("A row is not as long as the header.")
            cells = {title.strip(): cell.strip() for title, cell in zip(header, line, strict=True)}
            found = [name for name, user in self.users.items() if user.get(map_to, "") == cells[map_from]]
            if not cells[map_from] or len(found) != 1:
                raise Aborted(f"No one user has the {map_to} “{cells[map_from]}”.")
            changes |= {(found[0], items[title]): cells[title] for title in items if title in cells}
        for (name, item), text in changes.items():
            if text in ("", "-"):
                self.grades.pop((name, item), None)
            else:
                self.grades[name, item] = min(float(text.replace(",", ".")), self.maxima[item])
