from dataclasses import dataclass
from problems.typeset import math, symbol_leaf
@dataclass(frozen=True)
class WorkingSymbol:
    name: str
    html: str
    meaning: str
    given: bool
def symbols_of(glossary, display):
    return tuple(WorkingSymbol(n, math(symbol_leaf(n).markup), display.text(n), True) for n in display.shown_in if "." not in n)
