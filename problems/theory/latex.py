"""The LaTeX and the signs that authors use and students do not, brought to one spelling."""

import re

from problems.expressions import ExpressionError

_GROUP = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_LIMIT = rf"{_GROUP}|\\[A-Za-z]+|[A-Za-z0-9]"
_UPRIGHT = r"\\(?:text|textrm|mathrm|rm|mathit|operatorname) *"
_REWRITES = {
    r"^\s*\$+(.*?)\$+\s*$|^\s*\\[(\[](.*)\\[)\]]\s*$": lambda found: found[1] or found[2] or "",
    r"\\(?:left|right|[bB]igg?[lr]?|displaystyle|limits|q?quad)(?![A-Za-z])|\\[,;:! ]|~|&": " ",
    r"\\leq?(?:slant)?(?![A-Za-z])|[≤⩽]": "<=",
    r"\\geq?(?:slant)?(?![A-Za-z])|[≥⩾]": ">=",
    r"\\neq?(?![A-Za-z])|≠": "!=",
    r"\\lt(?![A-Za-z])": "<",
    r"\\gt(?![A-Za-z])": ">",
    r"\\approx|≈": "=",
    r"\\langle|[〈〈]": "⟨",
    r"\\rangle|[〉〉]": "⟩",
    r"\\[lr]?vert(?![A-Za-z])": "|",
    r"\\([{}])": r"\1",
    r"\\div(?![A-Za-z])": "/",
    r"\\var(?=phi|theta|epsilon)": r"\\",
    r"\^ *(?:\\circ|\{ *\\circ *\})|\\degree": "°",
    r"\\%": "%",
    rf"_(?:{_UPRIGHT}\{{([\w, ]+)\}}|\{{ *{_UPRIGHT}\{{?([\w, ]+)\}}? *\}})": lambda f: (
        f"_{{{f[1] or f[2]}}}"
    ),
    rf"{_UPRIGHT}\{{ *(and|or|d|otherwise) *\}}": r" \1 ",
    r"\\?log_(?:\{10\}|10)|log₁₀": " log10",
    r"\\?(?<![A-Za-z])(sin|cos|tan) *(?:\^ *(?:\{-1\}|\(-1\)|-1)|⁻¹)": r" a\1 ",
    r"\^([0-9]|\{[^{}]*\})(_(?:\{[^{}]*\}|[A-Za-z0-9]+))": r"\2^\1 ",
    r"\\sqrt *\[([^\]]+)\]": r" nthroot{\1}",
    r"\\[dt]?frac *([0-9]) *([0-9])": r" frac{\1}{\2}",
    r"\\[dt]?frac": " frac",
}
_INTEGRAL = re.compile(
    rf"(?:\\int|∫) *_({_LIMIT}) *\^({_LIMIT})((?:(?!\\int|∫).)+?)(?<![A-Za-z_\\])d *(\\?[^\W\d]\w*)"
    r"(?= *(?:$|[-+=)}<>]))"
)
_MIXED_NUMBER = re.compile(r"(?<![\w.^])([0-9]+) *frac *\{([0-9]+)\} *\{([0-9]+)\}")
_SUBSCRIPT = re.compile(r"_\{([\w\\, ]+)\}")
_BRACKETS = re.compile(r"<([^<>=]+)>(?!=)")


def without_latex(text: str) -> str:
    """Enough to split the text at its relations. Greek names and units still have their backslashes."""
    if re.search(r"\\(?!text|mathrm)[A-Za-z]{2}", text):
        # A space means nothing in LaTeX, so 2 t is no more a unit than 2t is.
        text = re.sub(r"(?<=[0-9]) +(?=[A-Za-z](?![A-Za-z]))", _close_up, text)
    for pattern, replacement in _REWRITES.items():
        text = re.sub(pattern, replacement, text)  # type: ignore[call-overload]
    if found := _MIXED_NUMBER.search(text):
        whole, top, bottom = found.groups()
        raise ExpressionError(
            f"This has two readings. Write ({whole} + {top}/{bottom}) or {whole}*{top}/{bottom}."
        )
    text = _INTEGRAL.sub(r" integral(\3, \4, \1, \2)", text)
    if re.search(r"\\int|∫", text):
        raise ExpressionError(
            r"Write an integral with its limits first and dx last, as in \int_0^L w x \, dx, "
            "or as integral(w*x, x, 0, L)."
        )
    text = _SUBSCRIPT.sub(lambda found: "_" + re.sub(r"[\\ ]", "", found[1]).replace(",", "_") + " ", text)
    # a\sin is not asin.
    text = re.sub(r"(?<=[A-Za-z0-9])(?=\\[A-Za-z])", " ", text)
    return with_macaulay_brackets(text).strip()


def with_macaulay_brackets(text: str) -> str:
    return _BRACKETS.sub(_macaulay_or_relations, text)


def _close_up(gap: re.Match[str]) -> str:
    ends_a_name = re.search(r"[A-Za-z_][0-9]+$", gap.string[: gap.start()])
    return gap[0] if ends_a_name or gap.string[gap.end()] in "eE" else ""


def _macaulay_or_relations(found: re.Match[str]) -> str:
    """<x - a> is a bracket, unless both signs compare something, as in “a < b or c > d”."""
    before, after = found.string[: found.start()].rstrip(), found.string[found.end() :].lstrip()
    compares = re.search(r"[\w)}\]]$", before) and re.match(r"(?![⁰¹²³⁴⁵⁶⁷⁸⁹])[\w(.\\]", after)
    return found[0] if compares or re.search(r"\b(?:and|or)\b", found[1]) else f"⟨{found[1]}⟩"
