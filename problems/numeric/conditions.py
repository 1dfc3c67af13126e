"""Reading an author's conditions, such as “25 mm <= D <= 250 mm”."""

import re
from collections.abc import Iterator

from problems.errors import Misstated
from problems.expressions import names_in, parse, to_text
from problems.files.document import DataPath
from problems.numeric.scope import Scope, is_expression
from problems.numeric.step_plan import Condition

_RELATION = re.compile(r"(<=|>=|!=|<|>)")


def read_conditions(text: str, path: DataPath, scope: Scope) -> Iterator[Condition]:
    pieces = [piece.strip() for piece in _RELATION.split(text.replace("≤", "<=").replace("≥", ">="))]
    if len(pieces) < 3:
        raise Misstated(
            path, f"“{text}” compares nothing.", "Write a condition such as “25 mm <= D <= 250 mm”."
        )
    for left, relation, right in zip(pieces[::2], pieces[1::2], pieces[2::2], strict=False):
        if is_expression(left) and names_in(parse(left)):
            first = scope.read(left, path)
            second = scope.read_like(right, first, path)
        else:
            second = scope.read(right, path)
            first = scope.read_like(left, second, path)
        fields = {"source": text, "left": to_text(first), "relation": relation, "right": to_text(second)}
        yield Condition.model_validate(fields)
