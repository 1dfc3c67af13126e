"""Mathematics and prose as MathML, HTML and plain text. Whatever an author wrote comes out escaped."""

from problems.typeset.breaking import breakable
from problems.typeset.mathml import Leaf, math, quantity_leaf, symbol_leaf, to_mathml
from problems.typeset.prose import Text, check_prose, placeholders, render_prose, starred_products

__all__ = [
    "Leaf",
    "Text",
    "breakable",
    "check_prose",
    "math",
    "placeholders",
    "quantity_leaf",
    "render_prose",
    "starred_products",
    "symbol_leaf",
    "to_mathml",
]
