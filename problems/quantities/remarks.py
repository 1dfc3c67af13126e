"""The words and signs round an answer that do not change it: “Ans:”, “D =”, “dia”, “(3 s.f.)”."""

import re

_ANSWER = r"ans(?:wer)?|soln?|solution|result(?:ado|at)?|resp(?:uesta|osta)?|rpta|réponse|antwort|ответ|答案?"
_ROUGHLY = (
    r"approx(?:imately)?|appr?x|aprox(?:imadamente)?|about|around|roughly|nearly|ca|circa|env(?:iron)?|etwa"
    r"|ungefähr|примерно|约|約|rounded(?: off| up| down)?|say"
)
_WHAT = (
    r"dia(?:m|meter|metre)?|di[aáâ]metro|diamètre|durchmesser|radius|length|thickness|torque|power|force"
    r"|load|(?:shear(?:ing)? )?stress|(?:angle of )?twist|angle|speed|stiffness"
    r"|max(?:imum)?|minimum|required|final"
)
_OF_WHAT = r"(?: of (?:the )?(?:shaft|wire|bar|rod|bolt|spring|beam|tube))?"
_LABEL = re.compile(r"(?:[^\W\d][^=:<>≤≥!;]*|[|\\∆∠][^=:<>≤≥!;]+)?(?::? ?=+>?|:) ?")
_OPENING = re.compile(
    rf"(?:(?:{_ANSWER})\.? ?[);→]|(?:{_ANSWER}|{_ROUGHLY}|{_WHAT}|the|my|so"
    rf"|hence|thus|therefore|(?:[^\W\d](?:_\w+|[0-9])? )?(?:is|equals))(?![a-z_]){_OF_WHAT}[.,]?"
    rf"|q[0-9]+[.)]"
    rf"|\((?:{_ANSWER})\.?\)|\(?[1-9]\)(?= [^=]+=)|\(?(?:[a-h]|i{{1,3}}|iv)\)|[1-9]\)(?= [0-9])"
    r"|[Øø⌀∅∴⇒⟹]|[φΦ](?= ?[0-9])|-+>|· "
    # The dash of “Ans:- D = 5 mm” or “Ans:- -5 mm” cannot be a sign.
    r"|-(?= ?(?:[=⌀Øø]|(?!pi|sqrt|cbrt)[^\W\d][^=]*=)))"
    r" ?",
    re.IGNORECASE,
)
_DASH_BEFORE_SIGN = re.compile(r"(?<=:) ?-(?= ?[+-])")
_FIGURES = (
    r"(?:(?:correct |rounded )?to )?[0-9] ?(?:s\.? ?f|d\.? ?p"
    r"|sig(?:\.|nificant)? ?fig(?:ure)?s?|decimal places?)"
)
_CLOSING = re.compile(
    rf"(?:(?:[ ,]+|[ ,]*(?P<bracket>\() ?|(?<=[0-9°%.]))(?:(?<=[^\W\d] )in |of |de |final )?"
    rf"(?:{_ANSWER}|{_ROUGHLY}|(?:{_WHAT}){_OF_WHAT}|(?<=[ (]){_FIGURES}"
    r"|long|thick|wide|deep|high|each|[oi]\.?d|q\.?e\.?d"
    r"|(?<=[mat] [( ])min|(?<=[mat] )min)"
    r"\.?(?(bracket) ?\))| ?(?:(?<= )[φΦ]|[Øø⌀∅✓✔✅☑∎■□।۔]|(?<![0-9)])[!#]|//|\.{3,}(?<![0-9]\.\.\.)))\.?$",
    re.IGNORECASE,
)
_POINTED_AT = re.compile(rf" ?(?:[←⇐]|<?-+|\.{{2,}}) ?\(?(?:{_ANSWER})\.?\)?$", re.IGNORECASE)


def without_opening(text: str) -> tuple[str, str]:
    """What stands before the value, and the rest without brackets round it all or closing punctuation."""
    whole = text = _DASH_BEFORE_SIGN.sub("", re.sub(r"(?:(?<!\.)\.|[,;])$", "", text).rstrip())
    while (opening := _LABEL.match(text) or _OPENING.match(text)) and not _holds_value(opening[0]):
        text = text[opening.end() :]
    before = whole.removesuffix(text)
    if wrapped := re.fullmatch(r'\(([^()]*[^\W\d][^()]*|[^()]*[°%])\)|"([^"]+)"', text):
        return before, (wrapped[1] or wrapped[2]).strip()
    return before, text


def without_closing(text: str, *, arrows: bool = True) -> str:
    """`arrows` is whether the arrow of “← Ans” goes too. Where an answer has a sense, it may be that."""
    while closing := (arrows and _POINTED_AT.search(text)) or _CLOSING.search(text):
        text = text[: closing.start()].rstrip()
    return text


def without_heading(text: str) -> str:
    """A formula without “Ans:” or “∴” before it. Only whole words go, since letters may be symbols."""
    heading = rf"(?:(?:(?:the |final )*(?:{_ANSWER})(?: is)?\b\.? ?:?|[∴⇒⟹]|=>|\(?[a-h]\)(?= \w+ ?=)) ?)+"
    return re.sub(rf"^{heading}", "", text, flags=re.IGNORECASE)


def without_footing(text: str) -> str:
    return re.sub(
        rf"(?: ?\((?:{_ANSWER})\.?\)| (?:{_ANSWER})| ?[✓✔✅∎,;])\.?$", "", text, flags=re.IGNORECASE
    )


def _holds_value(label: str) -> bool:
    """Whether what looks like a label is an answer of its own, as in "d 50 mm, D =" or "pi:1"."""
    return bool(re.search(r" [0-9.]+ ?[^\W\d]|^(?:pi|sqrt|cbrt)[^a-z]*:", label))
