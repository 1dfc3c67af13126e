"""What an author puts between dollar signs."""

import re
from html import escape

from problems.expressions import ExpressionError, parse, readable
from problems.expressions.greek import GREEK
from problems.expressions.printing import PRODUCT
from problems.typeset.breaking import IN_PROSE, breakable
from problems.typeset.mathml import Leaf, symbol_leaf, to_mathml
from problems.typeset.notation import as_written

RELATION_SIGNS = {"<=": "≤", ">=": "≥", "!=": "≠"}
_RELATION = re.compile(r"(<=|>=|!=|[=<>])")
_BRACKETED_WORD = re.compile(r"(?<!\w)\( *([A-Za-z]{2,4}) *\)")
# What lies between the two signs of “$5 or $10”, and of “$5-$10”.
_PRICES = re.compile(
    r"[0-9][^\\=]*(?:\s(?:and|or|to|per|for|each)\s[^\\=]*|[A-Za-z]{2}[.,]?\s|[-–/,(]\s*)", re.DOTALL
)


def typeset_mathematics(source: str) -> tuple[str, str]:
    """As plain text and as HTML. Raises ExpressionError."""
    try:
        return _as_algebra(source)
    except ExpressionError:
        if _PRICES.fullmatch(source):
            raise
    piece = as_written(source)
    return piece.plain, breakable(
        piece.markup, large=bool(re.search("[=≈≠≤≥<>∝]", piece.plain)), room=IN_PROSE
    )


def _as_algebra(source: str) -> tuple[str, str]:
    """With every operator written out there is one reading, so a/b can be set as a fraction."""
    plain, markup = [], []
    products = {word for word in _BRACKETED_WORD.findall(source) if word not in GREEK}

    def leaf(name: str) -> Leaf:
        """The AE of NL/(AE) is a product, though it parses as one name."""
        if name not in products:
            return symbol_leaf(name)
        return Leaf(f"<mrow>{''.join(f'<mi>{letter}</mi>' for letter in name)}</mrow>", PRODUCT)

    for index, piece in enumerate(_RELATION.split(source)):
        if index % 2:
            plain.append(RELATION_SIGNS.get(piece, piece))
            markup.append(f"<mo>{escape(plain[-1])}</mo>")
        else:
            node = parse(piece)
            plain.append(readable(node, lambda name: f"({name})" if name in products else name))
            markup.append(to_mathml(node, leaf))
    return " ".join(plain), breakable("".join(markup), large=len(plain) > 1, room=IN_PROSE)
