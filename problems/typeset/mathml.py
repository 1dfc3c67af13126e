"""Expression trees as MathML Core, which browsers typeset without scripts."""

from collections.abc import Callable
from dataclasses import dataclass
from html import escape

from problems.expressions import Call, Measure, Name, Node, Number
from problems.expressions.greek import GREEK
from problems.expressions.printing import ATOM, NEGATIVE, POWER, PRODUCT, SUM, number_text, precedence
from problems.expressions.tree import SPANS, bound_name

THIN_SPACE = '<mspace width="0.17em"></mspace>'
_FENCES = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋", "macaulay": "⟨⟩"}
_FUNCTION_NAMES = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "sign": "sgn", "log10": "log₁₀"}
_TRIGONOMETRIC = ("sin", "cos", "tan", "sec", "cot", "csc")


@dataclass(frozen=True)
class Leaf:
    """What stands in for a name: its symbol, or its value."""

    markup: str
    binds: int = ATOM
    """How tightly it holds together, which decides where it needs brackets."""
    numeral: bool = False


def math(markup: str, *, large: bool = False) -> str:
    return f'<math displaystyle="true">{markup}</math>' if large else f"<math>{markup}</math>"


def symbol_leaf(name: str) -> Leaf:
    head, *subscripts = name.split("_")
    if len(head) > 2 and head not in GREEK:
        return Leaf(f"<mtext>{escape(name.replace('_', ' '))}</mtext>")
    base = "".join(f"<mi>{escape(letter)}</mi>" for letter in GREEK.get(head, head))
    if not subscripts:
        return Leaf(f"<mrow>{base}</mrow>")
    below = escape(",".join(GREEK.get(word, word) for word in subscripts))
    tag = "mn" if below.isdigit() else "mi"
    return Leaf(f"<msub><mrow>{base}</mrow><{tag}>{below}</{tag}></msub>")


def quantity_leaf(text: str) -> Leaf:
    """A formatted quantity, such as "60×10⁶ Pa"."""
    number, _, unit = text.replace("-", "−").partition(" ")
    markup = f"<mn>{escape(number)}</mn>"
    if unit:
        markup += f"{THIN_SPACE}<mtext>{escape(unit)}</mtext>"
    plain = number.replace(".", "").isdecimal() and not unit
    binds = ATOM if plain else SUM if number.startswith("−") else PRODUCT
    return Leaf(f"<mrow>{markup}</mrow>", binds, numeral=True)


def to_mathml(node: Node, leaf: Callable[[str], Leaf] = symbol_leaf) -> str:
    """One MathML element, to be wrapped by `math`."""
    return _Writer(leaf).write(node)


def fenced(markup: str, fences: str = "()") -> str:
    tall = any(tag in markup for tag in ("<mfrac>", "<msqrt>", "<mroot>"))
    mo = "<mo>" if tall else '<mo stretchy="false">'
    return f"<mrow>{mo}{fences[0]}</mo>{markup}{mo}{fences[1]}</mo></mrow>"


@dataclass(frozen=True)
class _Writer:
    leaf: Callable[[str], Leaf]

    def write(self, node: Node) -> str:
        if isinstance(node, Measure):
            return quantity_leaf(node.text).markup
        if isinstance(node, Number):
            return _number(node.value)
        if isinstance(node, Name):
            return self.leaf(node.name).markup
        match node.op, node.args:
            case "pi", _:
                return "<mi>π</mi>"
            case "neg", (operand,):
                return f"<mrow><mo>−</mo>{self.operand(operand, PRODUCT)}</mrow>"
            case "+" | "-", (left, right):
                sign = "+" if node.op == "+" else "−"
                return f"<mrow>{self.write(left)}<mo>{sign}</mo>{self.term(right)}</mrow>"
            case "*", _:
                return self.product(node)
            case "/", (top, bottom):
                return f"<mfrac>{self.write(top)}{self.write(bottom)}</mfrac>"
            case "macaulay", (inside, exponent):
                return f"<msup>{fenced(self.write(inside), '⟨⟩')}{self.write(exponent)}</msup>"
            case "atan2", (y, x):
                return self.function(Call("atan2", (x, y)), f"<mtext>angle of the point</mtext>{THIN_SPACE}")
            case name, _ if name in SPANS:
                return self.span(node)
            case "^", (base, Call("/", (Number(1), Number(degree)))):
                return self.root(base, degree)
            case "^", (base, exponent):
                return self.power(base, exponent)
            case "sqrt" | "cbrt", (base,):
                return self.root(base, 2 if node.op == "sqrt" else 3)
            case name, (operand,) if name in _FENCES:
                return fenced(self.write(operand), _FENCES[name])
        return self.function(node, f"<mi>{_FUNCTION_NAMES.get(node.op, node.op)}</mi>")

    def binds(self, node: Node) -> int:
        if isinstance(node, Call) and node.op in SPANS:
            return PRODUCT
        if type(node) is Number and "e" in number_text(node.value):
            return PRODUCT
        return self.leaf(node.name).binds if isinstance(node, Name) else precedence(node)

    def operand(self, node: Node, weakest: int) -> str:
        return self.write(node) if self.binds(node) >= weakest else fenced(self.write(node))

    def term(self, node: Node) -> str:
        return fenced(self.write(node)) if self.binds(node) in (SUM, NEGATIVE) else self.write(node)

    def product(self, node: Call) -> str:
        markup = ""
        for index, factor in enumerate(_factors(node)):
            bare = self.binds(factor) >= POWER or (isinstance(factor, Call) and factor.op == "/")
            if index:
                markup += "<mo>×</mo>" if bare and self.starts_with_numeral(factor) else THIN_SPACE
            markup += self.write(factor) if bare else fenced(self.write(factor))
        return f"<mrow>{markup}</mrow>"

    def starts_with_numeral(self, node: Node) -> bool:
        """Whether writing it straight after a number would read as one number, or as a mixed fraction."""
        if isinstance(node, Name):
            return self.leaf(node.name).numeral and self.binds(node) == ATOM
        if isinstance(node, Number):
            return True
        return node.op in ("^", "/") and self.starts_with_numeral(node.args[0])

    def power(self, base: Node, exponent: Node) -> str:
        if isinstance(base, Call) and base.op in _TRIGONOMETRIC and exponent == Number(2):
            return self.function(base, f"<msup><mi>{base.op}</mi><mn>2</mn></msup>")
        raised = self.operand(base, ATOM)
        if isinstance(base, Name) and raised.startswith("<msub>"):
            scripted = raised.removeprefix("<msub>").removesuffix("</msub>")
            return f"<msubsup>{scripted}{self.write(exponent)}</msubsup>"
        return f"<msup>{raised}{self.write(exponent)}</msup>"

    def span(self, node: Call) -> str:
        own = bound_name(node)
        inner = _Writer(lambda name: symbol_leaf(name) if name == own else self.leaf(name))
        body, variable, (low, high) = node.args[0], symbol_leaf(own).markup, map(self.write, node.args[2:])
        if node.op == "integral":
            sign = f"<msubsup><mo>∫</mo>{low}{high}</msubsup>"
            step = f'{THIN_SPACE}<mi mathvariant="normal">d</mi>{variable}'
            return f"<mrow>{sign}{inner.operand(body, PRODUCT)}{step}</mrow>"
        word = "zero" if node.op == "where_zero" else "min" if node.op.endswith("least") else "max"
        if node.op.startswith("where"):
            word = "first zero" if word == "zero" else f"place of {word}"
        limits = f"<mrow>{low}<mo>≤</mo>{variable}<mo>≤</mo>{high}</mrow>"
        shown = fenced(inner.write(body), "||" if node.op.endswith("size") else "[]")
        return f"<mrow><munder><mtext>{word}</mtext>{limits}</munder>{THIN_SPACE}{shown}</mrow>"

    def root(self, base: Node, degree: float) -> str:
        if degree == 2:
            return f"<msqrt>{self.write(base)}</msqrt>"
        return f"<mroot>{self.write(base)}{_number(degree)}</mroot>"

    def function(self, node: Call, name: str) -> str:
        return f"<mrow>{name}{fenced('<mo>,</mo>'.join(map(self.write, node.args)))}</mrow>"


def _factors(node: Node) -> list[Node]:
    if isinstance(node, Call) and node.op == "*":
        return [factor for arg in node.args for factor in _factors(arg)]
    return [node]


def _number(value: float) -> str:
    digits, _, exponent = number_text(value).replace("-", "−").partition("e")
    if not exponent:
        return f"<mn>{digits}</mn>"
    return f"<mrow><mn>{digits}</mn><mo>×</mo><msup><mn>10</mn><mn>{exponent.lstrip('+')}</mn></msup></mrow>"
