"""The laws, kinds and materials, as an author looks them up."""

from dataclasses import dataclass
from functools import cache

from problems import UNIT_SYSTEMS
from problems.expressions import Name, parse_equation
from problems.laws import Law, chapters, mistakes
from problems.numeric.materials import PROPERTIES, materials
from problems.quantities import KINDS
from problems.typeset import math, render_prose, to_mathml


@dataclass(frozen=True)
class LawCard:
    name: str
    chapter: str
    title: str
    why_html: str
    equation_html: str
    symbols: list[tuple[str, str]]
    """Each one's name and kind."""
    mistakes: list[tuple[str, str]]
    """Each one's id and label."""
    snippet: str
    search_text: str


def find_laws(search: str) -> list[LawCard]:
    return [entry for entry in _entries() if _matches(search, entry.search_text)]


def find_kinds(search: str) -> list[list[str]]:
    """Rows of a name and its units in each system."""
    rows = [
        [name, *(", ".join(unit for unit, _ in kind.display_units(system)) for system in UNIT_SYSTEMS)]
        for name, kind in KINDS.items()
    ]
    return [row for row in rows if _matches(search, " ".join(["kinds", *row]))]


def find_materials(search: str) -> list[list[str]]:
    """Rows of a name and its properties in SI."""
    rows = [
        [name, *(", ".join(each.si or each.range) for each in (getattr(material, p) for p in PROPERTIES))]
        for name, material in materials().items()
    ]
    return [row for row in rows if _matches(search, f"materials {row[0]}")]


def _matches(search: str, text: str) -> bool:
    return all(word in text.casefold() for word in search.casefold().split())


@cache
def _entries() -> list[LawCard]:
    return [_entry(chapter.title, name, law) for chapter in chapters() for name, law in chapter.laws.items()]


def _entry(chapter: str, name: str, law: Law) -> LawCard:
    equation = parse_equation(law.equation)
    slips = [(mistake, mistakes()[mistake].label) for mistake in law.mistakes]
    unknown = equation.left.name if isinstance(equation.left, Name) else next(iter(law.symbols))
    bindings = ", ".join(f"{symbol}: {_binding(symbol)}" for symbol in law.symbols)
    words = [name, chapter, law.title, law.why, law.equation, *law.symbols.values(), *map(" ".join, slips)]
    return LawCard(
        name=name,
        chapter=chapter,
        title=law.title,
        why_html=render_prose(law.why, inline=True).html,
        equation_html=math(f"{to_mathml(equation.left)}<mo>=</mo>{to_mathml(equation.right)}", large=True),
        symbols=list(law.symbols.items()),
        mistakes=slips,
        snippet=f"- {{find: {unknown}, law: {name}, with: {{{bindings}}}}}",
        search_text=" ".join(words),
    )


def _binding(symbol: str) -> str:
    return f"[{symbol[:-1]}1, {symbol[:-1]}2]" if symbol.endswith("_i") else symbol
