"""Stops a server at a chosen line until the test lets it go, so that a fault lands there at any load.

The two sides share only a directory. `probes` says where the gates are.
"""

import os
from contextlib import contextmanager, suppress

from tests.services import wait_for


class Gates:
    def __init__(self, data):
        self._folder = data / "gates"
        self._folder.mkdir(parents=True, exist_ok=True)

    @contextmanager
    def shut(self, name, holds=1):
        """Holds the first arrivals only. Yields a function that waits for them, and gives their pids."""

        def held():
            wait_for(lambda: len(self._files(f"{name}.held")) == holds)
            return [int(path.suffix[1:]) for path in self._files(f"{name}.held")]

        for number in range(holds):
            (self._folder / f"{name}.ticket.{number}").touch()
        try:
            yield held
        finally:
            for state in ("ticket", "held"):
                for path in self._files(f"{name}.{state}"):
                    path.unlink(missing_ok=True)

    def arrive(self, name):
        for ticket in self._files(f"{name}.ticket"):
            mine = self._folder / f"{name}.held{ticket.suffix}.{os.getpid()}"
            with suppress(FileNotFoundError):
                ticket.rename(mine)
                wait_for(lambda mine=mine: not mine.exists())
                return

    def note(self, event):
        with (self._folder / event).open("a") as file:
            file.write(".")

    def count(self, event):
        path = self._folder / event
        return path.stat().st_size if path.exists() else 0

    def _files(self, prefix):
        return list(self._folder.glob(f"{prefix}.*"))
