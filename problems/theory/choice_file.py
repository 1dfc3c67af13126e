"""A choice question as its author writes it, and from there to its plan."""

from pydantic import Field

from problems.errors import Misstated
from problems.files.document import Document
from problems.files.schema import Header, Line, Model, OneOrMore, Prose, validate
from problems.theory.choice import ChoiceProblem
from problems.theory.plan import ChoicePlan, PooledOption
from problems.typeset import check_prose

USUALLY_SHOWN = 4


class OptionSpec(Model):
    text: Line
    why: Line
    was: OneOrMore[Line] = ()


class ChoiceSpec(Header):
    statement: Prose
    right: tuple[OptionSpec, ...] = Field(min_length=1, max_length=40)
    wrong: tuple[OptionSpec, ...] = Field(min_length=1, max_length=40)
    show: int | None = Field(None, ge=2, le=8)


def compile_choice(document: Document, source: str) -> ChoiceProblem:
    spec = validate(ChoiceSpec, document)
    check_prose(spec.statement, ("statement",))
    show = spec.show or min(USUALLY_SHOWN, len(spec.wrong) + 1)
    if len(spec.wrong) < show - 1:
        message = f"Showing {show} options takes {show - 1} wrong ones, and there are {len(spec.wrong)}."
        raise Misstated(("show",), message, "Add wrong options, or show fewer.")
    options = []
    seen: set[str] = set()
    for pool, entries in (("right", spec.right), ("wrong", spec.wrong)):
        for index, entry in enumerate(entries):
            check_prose(entry.text, (pool, index, "text"))
            check_prose(entry.why, (pool, index, "why"))
            # Stored variants know an option by its wording, which has to survive being wrapped anew.
            text, *was = (" ".join(wording.split()) for wording in (entry.text, *entry.was))
            for wording in sorted(seen & {text, *was}):
                raise Misstated((pool, index), f"“{wording}” is already an option.", "Remove or reword one.")
            seen |= {text, *was}
            options.append(PooledOption(text=text, why=entry.why, right=pool == "right", was=tuple(was)))
    plan = ChoicePlan(
        **spec.header_fields(), source=source, statement=spec.statement, options=tuple(options), show=show
    )
    return ChoiceProblem(plan)
