"""About how wide MathML is, in ems. The sizes are of DejaVu Math, the widest of the likely fonts."""

from xml.etree.ElementTree import Element

LETTER = 0.66
OPENING, CLOSING = frozenset("([{⟨⌈⌊|"), frozenset(")]}⟩⌉⌋|")
_SCRIPT, _SPACE, _ROOT, _AROUND_A_SIGN = 0.82, 0.17, 1.1, 0.5
_WIDTHS = (
    dict.fromkeys(" .,·/|′ijlft", 0.35)
    | dict.fromkeys("()[]⟨⟩⁰¹²³⁴⁵⁶⁷⁸⁹r", 0.43)
    | dict.fromkeys("×−+=mwMWDGHNQ", 0.87)
)


def width_of(element: Element) -> float:
    widths = [width_of(child) for child in element]
    match element.tag:
        case "mspace":
            return _SPACE
        case "mfrac":
            return max(widths) + 0.2
        case "msqrt" | "mroot":
            return _ROOT + (sum(widths) if element.tag == "msqrt" else widths[0] + 0.2)
        case "msub" | "msup" | "msubsup":
            return widths[0] + _SCRIPT * max(widths[1:]) + 0.1
        case "munder" | "mover":
            return max(widths[0], _SCRIPT * widths[1])
    text = element.text or ""
    spacing = _AROUND_A_SIGN if element.tag == "mo" and text not in OPENING | CLOSING else 0
    return sum(widths) + spacing + sum(_WIDTHS.get(character, LETTER) for character in text)
