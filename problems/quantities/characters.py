"""Text as typed or pasted, reduced to one spelling of each sign."""

import re
import unicodedata

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_PLAIN = "0123456789-+"
_RAISED = str.maketrans(_PLAIN, SUPERSCRIPTS)
_LEVELLED = str.maketrans(SUPERSCRIPTS + "₀₁₂₃₄₅₆₇₈₉", _PLAIN + "0123456789")

_SAME_AS = {
    "-": "−–—‐‑‒―﹣˗➖",
    "·": "⋅∙•・･‧",
    "*": "×✕✖⨯∗\u2062",
    "/": "÷∕⁄",
    "^": "ˆ",
    "°": "º˚∘◦",
    "'": "′’‘´`ʹʼ",
    '"': "″”“ʺ˝",
    "µ": "μ",
    "e": "ᴇ⏨",
    "=": "≈≃≅~∼≒",
    ".": "٫。",
    ",": "،、‚¸⸴⎖",
    " ": "٬",
    "%": "٪",
    "(": "[{",
    ")": "]}",
    "pi": "π",
    "sqrt": "√",
    "cbrt": "∛",
    "\N{REPLACEMENT CHARACTER}": "\0",
}
_SIGNS = {ord(variant): sign for sign, variants in _SAME_AS.items() for variant in variants}

_LATEX = {
    r"\\(?:text|mathrm|rm|mathbf|operatorname) *\{([^{}]*)\}": r" \1",
    r"\\[dt]?frac *\{(\d+)\} *\{(\d+)\}": r" \1/\2 ",
    r"\{,\}": ",",
    r"\^ *\{? *\\circ *\}?|\\degree": "°",
    r"\\times": "*",
    r"\\cdot": "·",
    r"\\approx": "=",
    r"\\mu *": "µ",
    r"\\(?:var)?epsilon": "ε",
    r"\\(?=pi|sqrt|%)": "",
    r"\\[,;:! ()\[\]]|\\left|\\right|~": " ",
    r"^ *\$+(.*?)\$+ *$": r"\1",
}
_BUILT_FRACTION = re.compile("([⁰¹²³⁴⁵⁶⁷⁸⁹]+)[/⁄]([₀-₉]+)")
_VULGAR_FRACTION = re.compile(r"(?:(?<![0-9.,^])([0-9]+)[ -]?)?([¼-¾⅐-⅞])")
_EXPONENT = re.compile(f"\\^?(-?[{SUPERSCRIPTS}]+)")


def superscript(power: int) -> str:
    return str(power).translate(_RAISED)


def normalise(text: str) -> str:
    if "\\" in text or "$" in text:
        for pattern, replacement in _LATEX.items():
            text = re.sub(pattern, replacement, text)
    if not text.isascii():
        text = "".join(map(_plain_character, text))
        text = _BUILT_FRACTION.sub(lambda found: f" {found[1]}/{found[2]}".translate(_LEVELLED), text)
        text = _VULGAR_FRACTION.sub(_spell_fraction, text)
        text = _EXPONENT.sub(_spell_exponent, text)
    return " ".join(text.translate(_SIGNS).replace("''", '"').replace("**", "^").split())


def _plain_character(character: str) -> str:
    if ord(character) in _SIGNS:
        return _SIGNS[ord(character)]
    category = unicodedata.category(character)
    if category == "Cf" or "\ufe00" <= character <= "\ufe0f":
        return ""
    if category == "Cs":
        # A message may quote it, and half a surrogate pair can be neither printed nor stored.
        return "\N{REPLACEMENT CHARACTER}"
    if category == "Nd":
        return str(unicodedata.decimal(character))
    if category == "No" or character in SUPERSCRIPTS:
        # NFKC would turn 10² into 102 and 1½ into 11/2.
        return character
    return unicodedata.normalize("NFKC", character)


def _spell_exponent(found: re.Match[str]) -> str:
    # The space keeps a digit on the line from joining the exponent.
    gap = " " if found.string[found.end() : found.end() + 1].isdigit() else ""
    return f"^{found[1].translate(_LEVELLED)}{gap}"


def _spell_fraction(found: re.Match[str]) -> str:
    fraction = unicodedata.normalize("NFKC", found[2])
    if found[1]:
        return f"({found[1]}+{fraction})"
    # The space keeps 1.5½ from being taken for a product.
    return f" ({fraction})"
