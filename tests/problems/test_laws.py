from collections import Counter

import pytest

from problems.expressions import parse_equation
from problems.laws import ANY_KIND, chapters, laws, mistakes
from problems.numeric.dimensions import check_balance


def kinds_of(law):
    kinds = {symbol: "length" if kind == ANY_KIND else kind for symbol, kind in law.symbols.items()}
    ends = {
        symbol[:-1] + end: kinds[symbol]
        for symbol in kinds
        if symbol.endswith("_i")
        for end in ("first", "last")
    }
    return kinds | ends


def test_nothing_is_defined_twice():
    names = Counter(name for chapter in chapters() for name in (*chapter.laws, *chapter.mistakes))
    assert [name for name, count in names.items() if count > 1] == []


@pytest.mark.parametrize("name", laws())
def test_a_law_balances_and_its_mistakes_are_known(name):
    law = laws()[name]
    equation = parse_equation(law.equation)
    check_balance(equation, kinds_of(law))
    for mistake, forms in law.mistakes.items():
        assert mistake in mistakes()
        for form in forms:
            if "=" in form:
                assert set(parse_equation(form).names) <= set(kinds_of(law))
            else:
                assert mistakes()[mistake].misread
                assert set(form.replace(",", " ").split()) <= set(law.symbols)
