"""The fields that every problem file has, and plain words for what validation finds."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints, ValidationError
from pydantic_core import ErrorDetails

from problems.base import Difficulty, ProblemType
from problems.errors import Fault, InvalidProblem
from problems.files.document import Document

SLUG = r"^[A-Za-z0-9]+(-[A-Za-z0-9]+)*$"
SYMBOL = r"^[A-Za-z][A-Za-z0-9_]*$"
_PATTERN_ADVICE = {
    SLUG: "Use letters and digits joined by hyphens, as in stepped-bar.",
    SYMBOL: "Use a letter followed by letters, digits or “_”, as in tau_1.",
}
_OTHER_WORDS = {
    "if": "when",
    "condition": "when",
    "formula": "equation",
    "equations": "using",
    "question": "statement",
    "variables": "givens",
    "solution": "steps",
}

Slug = Annotated[str, StringConstraints(pattern=SLUG, max_length=80)]
Symbol = Annotated[str, StringConstraints(pattern=SYMBOL, max_length=30)]
Line = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=600)]
Prose = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=10_000)]

T = TypeVar("T")
ModelT = TypeVar("ModelT", bound=BaseModel)
OneOrMore = Annotated[
    tuple[T, ...],
    BeforeValidator(lambda value: value if isinstance(value, list | tuple) else [value]),
    Field(max_length=100),
]


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", coerce_numbers_to_str=True, allow_inf_nan=False)


class Header(Model):
    id: Slug
    title: Annotated[Line, StringConstraints(max_length=200)]
    type: ProblemType = "numeric"
    topic: Slug = "other"
    difficulty: Difficulty = "medium"
    tags: OneOrMore[Annotated[Line, StringConstraints(max_length=40)]] = ()
    waive: dict[Line, Line] = Field(default_factory=dict, max_length=20)
    """Checks of the audit that do not apply to this problem, by name, each with the author's reason."""

    def header_fields(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in Header.model_fields}


def did_you_mean(word: str, known: Iterable[str]) -> str:
    names = sorted(known)
    close = [name for name in names if name.lower() == word.lower()] or get_close_matches(word, names, n=1)
    if close:
        return f"Did you mean {close[0]}?"
    return f"Choose from {', '.join(names)}." if 0 < len(names) <= 30 else ""


def validate(model: type[ModelT], document: Document) -> ModelT:
    try:
        return model.model_validate(document.data)
    except ValidationError as error:
        faults = {_fault(detail, model, document): None for detail in error.errors()[:20]}
        raise InvalidProblem(*faults) from None


def _fault(detail: ErrorDetails, model: type[BaseModel], document: Document) -> Fault:
    line = document.line_of(detail["loc"])
    name = next((key for key in reversed(detail["loc"]) if isinstance(key, str) and key != "[key]"), "file")
    match detail["type"]:
        case "extra_forbidden" if name in _OTHER_WORDS and _OTHER_WORDS[name] in _field_names(model):
            return Fault(f"“{name}” is not a field here.", line, f"Did you mean {_OTHER_WORDS[name]}?")
        case "missing":
            return Fault(f"“{name}” is missing.", line)
        case "extra_forbidden" if detail["input"] is None:
            return Fault(
                f"“{name}” is not a field here.", line, "Inside { }, put quotes around text with a comma."
            )
        case "extra_forbidden":
            if name in (fields := _field_names(model)):
                advice = "It belongs at another level: check how far it is indented."
                return Fault(f"“{name}” is not a field here.", line, advice)
            return Fault(f"“{name}” is not a field here.", line, did_you_mean(name, fields))
        case _ if detail["input"] is None:
            return Fault(f"“{name}” has no value.", line)
        case "string_pattern_mismatch":
            advice = _PATTERN_ADVICE.get(detail["ctx"]["pattern"], "")
            return Fault(f"“{detail['input']}” cannot be used as a name.", line, advice)
        case "value_error":
            return Fault(detail["msg"].removeprefix("Value error, "), line)
        case "string_type" if isinstance(detail["input"], bool):
            word = str(detail["input"])
            return Fault(f"“{name}” needs text, and YAML reads {word} as a switch.", line, f"Write '{word}'.")
        case "string_type" if isinstance(detail["input"], dict):
            start = next(iter(detail["input"]), "")
            cause = f"the colon after “{start}”" if detail["input"].get(start) is not None else "its “{ }”"
            advice = "Put single quotes around the whole text."
            return Fault(f"“{name}” needs text, but {cause} makes it a list of fields.", line, advice)
        case "bool_parsing" | "bool_type":
            return Fault(f"“{name}” is true or false, not “{detail['input']}”.", line)
        case "model_type" | "dict_type":
            return Fault(f"“{name}” needs fields, written as “name: value”.", line)
        case "tuple_type" | "list_type":
            return Fault(f"“{name}” needs a list.", line, "Start each item with “- ”.")
    return Fault(f"“{name}”: {detail['msg'].replace('Input should', 'this should')}.", line)


def _field_names(model: type[BaseModel]) -> set[str]:
    schema = model.model_json_schema()
    return {
        name for part in (schema, *schema.get("$defs", {}).values()) for name in part.get("properties", ())
    }
