"""What the demo remembers between starts. The file also marks a data directory as a demo's."""

import tempfile
from pathlib import Path

from pydantic import BaseModel, Field, ValidationError

FILE_NAME = "demo.json"


class Record(BaseModel):
    passwords: dict[str, str] = Field(default_factory=dict)
    token: str = ""

    @classmethod
    def read(cls, data: Path) -> "Record":
        """A damaged file costs only new passwords."""
        try:
            return cls.model_validate_json((data / FILE_NAME).read_bytes())
        except (FileNotFoundError, ValidationError):
            return cls()

    def write(self, data: Path) -> None:
        # A temporary file is made readable by its owner alone.
        with tempfile.NamedTemporaryFile("w", encoding="utf-8", dir=data, delete=False) as file:
            file.write(self.model_dump_json(indent=2))
        Path(file.name).replace(data / FILE_NAME)
