"""A choice question as its author writes it: a problem of one part, with no steps."""

from pydantic import Field

from problems.files.document import DataPath, Document
from problems.files.schema import Header, Line, Prose, validate
from problems.parts.compiling import compile_options, number_to_show
from problems.parts.plan import ChoicePart
from problems.parts.schema import MAX_OPTIONS_SHOWN, OptionSpec
from problems.plan import ONLY_CHOICE, Plan
from problems.typeset import check_prose


class ExplainedOption(OptionSpec):
    why: Line


class ChoiceSpec(Header):
    statement: Prose
    right: tuple[ExplainedOption, ...] = Field(min_length=1, max_length=40)
    wrong: tuple[ExplainedOption, ...] = Field(min_length=1, max_length=40)
    show: int | None = Field(None, ge=2, le=MAX_OPTIONS_SHOWN)


def compile_choice(document: Document, source: str) -> Plan:
    spec = validate(ChoiceSpec, document)
    check_prose(spec.statement, ("statement",))
    show = number_to_show(spec.show, len(spec.wrong), ("show",))
    entries: list[tuple[DataPath, OptionSpec, bool]] = [
        ((pool, index), entry, pool == "right")
        for pool, written in (("right", spec.right), ("wrong", spec.wrong))
        for index, entry in enumerate(written)
    ]
    part = ChoicePart.model_validate({**ONLY_CHOICE, "options": compile_options(entries), "show": show})
    return Plan(**spec.header_fields(), source=source, statement=spec.statement, asked=(part,))
