"""What an author puts between dollar signs."""

import re
from html import escape

from problems.expressions import parse, readable
from problems.theory.latex import without_latex
from problems.theory.written import read_for_showing
from problems.typeset.mathml import math, to_mathml

RELATION_SIGNS = {"<=": "≤", ">=": "≥", "!=": "≠"}
_RELATION = re.compile(r"(<=|>=|!=|[=<>])")
# What lies between the two signs of “$5 or $10”.
_PRICES = re.compile(r"[0-9].*(?:\s(?:and|or|to|per|for|each)\s.*|[A-Za-z]{2}[.,]?\s)", re.DOTALL)


def typeset_mathematics(source: str) -> tuple[str, str]:
    """As plain text and as HTML. Raises ExpressionError."""
    if _PRICES.fullmatch(source):
        # Only the plain grammar, which does not take words for a product.
        parse(_RELATION.split(source)[0])
    plain, markup = [], []
    for index, piece in enumerate(_RELATION.split(without_latex(source))):
        if index % 2:
            plain.append(RELATION_SIGNS.get(piece, piece))
            markup.append(f"<mo>{escape(plain[-1])}</mo>")
        else:
            node = read_for_showing(piece)
            plain.append(readable(node))
            markup.append(to_mathml(node))
    return " ".join(plain), math("".join(markup), large=len(plain) > 1)
