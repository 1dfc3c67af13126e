"""The recorded releases: each folder here that `make record-release` wrote."""

import json
import lzma
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from tests.releases.corrections import CORRECTIONS, REMOVED
from tests.releases.facts import differences


@dataclass(frozen=True)
class Release:
    folder: Path

    def __str__(self):
        return self.folder.name

    def read(self, name):
        content = (self.folder / name).read_bytes()
        return lzma.decompress(content) if name.endswith(".xz") else content

    def json(self, name):
        return json.loads(self.read(name))

    def check(self, place, recorded, today):
        corrected = CORRECTIONS.get(str(self), {})
        found = [
            f"{where}: {what}"
            for where, what in differences(self._without_removed(recorded, place), today, place)
            if not any(fnmatchcase(where, pattern) for pattern in corrected)
        ]
        self.report(found)

    def _without_removed(self, recorded, place):
        if isinstance(recorded, dict):
            return {key: self._without_removed(value, f"{place} > {key}") for key, value in recorded.items()}
        if not isinstance(recorded, list):
            return recorded
        patterns = REMOVED.get(str(self), {})
        return [
            self._without_removed(item, f"{place} > {index}")
            for index, item in enumerate(recorded)
            if not any(fnmatchcase(f"{place} > {index}", pattern) for pattern in patterns)
        ]

    def report(self, breaks):
        assert not breaks, "\n".join([f"This breaks release {self}. See docs/releases.md.", *breaks])


RELEASES = [Release(path.parent) for path in sorted(Path(__file__).parent.glob("*/listing.json"))]
