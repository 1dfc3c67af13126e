"""What the engine raises. Every message is written to be shown to a person."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """One thing wrong in a problem file."""

    message: str
    line: int | None = None
    suggestion: str = ""

    def __str__(self) -> str:
        where = f"line {self.line}: " if self.line else ""
        return f"{where}{self.message} {self.suggestion}".strip()


class ProblemError(ValueError):
    """A problem cannot be read, solved or drawn."""


class InvalidProblem(ProblemError):
    """A problem file has faults, each with its line where that is known."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class PastLimit(InvalidProblem):
    """A problem file is too large or too deep to be read at all."""


class Misstated(ProblemError):
    """A fault found at a place in the file's data, such as ("steps", 2, "law"). The loader adds the line."""

    def __init__(self, path: tuple[str | int, ...], message: str, suggestion: str = "") -> None:
        super().__init__(f"{message} {suggestion}".strip())
        self.path, self.message, self.suggestion = path, message, suggestion
