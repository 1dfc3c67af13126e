"""Setting a line's words and asides apart from its mathematics."""

import re
from collections.abc import Iterator, Sequence

from problems.working.tokens import EDGE, Token

_OPERATORS = frozenset("*·/^+")
_NOTATION = frozenset("∑∫∂±∓⟨⟩")
_PLACES = ("in", "at", "on", "about", "between", "and", "to")
_TAG = re.compile(r"[0-9]|[ivx]{1,3}|[a-d]|eqn?\.?[0-9]|Ans|[A-H]{2}")


def pieces(tokens: Sequence[Token]) -> Iterator[list[Token]]:
    """Runs of mathematics, and single words or marks between them, in order."""
    run, depth = list[Token](), 0
    if any(token.text == "(" for token in tokens):
        tokens = _without_asides(tokens)
    if any(token.kind == "word" for token in tokens):
        tokens = _with_labels(_with_word_symbols(tokens))
    for place, token in enumerate(tokens):
        depth += (token.text == "(") - (token.text == ")")
        if (
            token.kind in ("word", "break")
            or (token.text == "," and depth <= 0)
            or _is_decoration(tokens, place)
        ):
            yield from filter(None, (run, [token if token.kind == "word" else token._replace(kind="break")]))
            run, depth = [], 0
            continue
        if run and _starts_afresh(tokens, place):
            yield run
            run = []
        run.append(token)
    if run:
        yield run


def is_remark(piece: Sequence[Token]) -> bool:
    return piece[0].kind in ("word", "break")


def is_notation(run: Sequence[Token]) -> bool:
    """Whether it is sound mathematics of a sort that is not read, such as a sum, an integral or a point."""
    has_function = any(token.kind == "function" for token in run)
    return any(
        token.text in _NOTATION
        or (token.text == "," and not has_function)
        or (token.text == '"' and token.kind == "stray")
        for token in run
    )


def _is_decoration(tokens: Sequence[Token], place: int) -> bool:
    """A tick, or a dash before a remark."""
    token = tokens[place]
    if (token.kind != "stray" and token.text != "-") or token.text in _NOTATION:
        return False
    after = _at(tokens, place + 1)
    is_outer = place == 0 or after.kind in ("word", "break", "stray") or _at(tokens, place - 1).kind == "word"
    return (token.kind == "stray" and is_outer and not token.text[0].isdigit()) or (
        token.text == "-" and after.kind == "word"
    )


def _starts_afresh(tokens: Sequence[Token], place: int) -> bool:
    """As L does in “D = 65 mm L = 2 m”, and T in “segment 2 T = 5 N·m”."""
    token, before = tokens[place], tokens[place - 1].likeliest[-1]
    if not token.spaced or token.likeliest[0].kind != "symbol" or token.text == "pi":
        return False
    if before.kind == "unit":
        return _at(tokens, place + 1).kind in ("relation", "word", "break")
    is_label = place > 1 and tokens[place - 2].kind == "word" and _TAG.fullmatch(before.text)
    return bool(is_label and _at(tokens, place + 1).kind == "relation")


def _at(tokens: Sequence[Token], place: int) -> Token:
    return tokens[place] if 0 <= place < len(tokens) else EDGE


def _without_asides(tokens: Sequence[Token]) -> list[Token]:
    """A bracketed remark leaves the equation whole, so it moves to the end of the line."""
    kept, asides, opened = list[Token](), list[Token](), list[int]()
    for place, token in enumerate(tokens):
        kept.append(token)
        if token.kind == "sign" and token.text == "(":
            opened.append(len(kept) - 1)
        elif token.kind == "sign" and token.text == ")" and opened:
            start = opened.pop()
            inside, before, after = kept[start + 1 : -1], _at(kept, start - 1), _at(tokens, place + 1)
            text = "".join(each.text for each in inside)
            is_tag = kept[start].spaced and after.kind in ("break", "word") and before.kind != "sign"
            is_tag = is_tag and before.kind != "relation" and bool(_TAG.fullmatch(text))
            is_tag = is_tag or (
                text in ("T", "C") and before.likeliest[-1].kind == "unit" and kept[start].spaced
            )
            names_it = (
                before.kind == "symbol"
                and after.text == "="
                and _at(kept, start - 2).kind in ("break", "word")
            )
            if (
                names_it
                and len(inside) == 1
                and (inside[0].kind == "word" or _TAG.fullmatch(text))
                and text.isalpha()
            ):
                kept[start - 1 :] = [before._replace(text=f"{before.text}_{text}")]
            elif is_tag and text.isdigit():
                kept[start:] = [Token("either", "", True, ((), tuple(kept[start:])))]
            elif is_tag or _is_aside(inside):
                words = [Token("word", text, True)] if is_tag else inside
                asides += [Token("break", "(", True), *words, Token("break", ")")]
                del kept[start:]
    return kept + asides


def _is_aside(inside: Sequence[Token]) -> bool:
    if any(token.kind == "relation" for token in inside):
        return True
    words = [place for place, token in enumerate(inside) if token.kind == "word"]
    return any(not _is_operand(inside, place) for place in words)


def _is_operand(tokens: Sequence[Token], place: int) -> bool:
    return not _OPERATORS.isdisjoint((_at(tokens, place - 1).text, _at(tokens, place + 1).text))


def _with_word_symbols(tokens: Sequence[Token]) -> list[Token]:
    """A word that is multiplied or added is meant as a symbol."""
    return [
        token._replace(kind="symbol") if token.kind == "word" and _is_operand(tokens, place) else token
        for place, token in enumerate(tokens)
    ]


def _with_labels(tokens: Sequence[Token]) -> list[Token]:
    """The words before an equals sign, as in “torque in AB =”, name a quantity."""
    joined = list[Token]()
    for token in tokens:
        start = len(joined)
        if token.kind == "relation" and token.text == "=" and _ends_a_label(joined):
            start -= 1
            while _at(joined, start - 1).kind == "word" or _ends_a_label(joined[:start]):
                start -= 1
            words = [each.text.replace("_", "") for each in joined[start:]]
            words = (
                words[1:] if len(words) > 1 and words[0].lower() in ("let", "so", "and", "then") else words
            )
            joined[start:] = [EDGE, Token("symbol", " ".join(words), True)]
        joined.append(token)
    return joined


def _ends_a_label(tokens: Sequence[Token]) -> bool:
    last, before = _at(tokens, len(tokens) - 1), _at(tokens, len(tokens) - 2)
    if last.kind == "word" or before.kind != "word" or last.kind in ("sign", "break", "relation"):
        return last.kind == "word"
    text = last.text.replace("_", "")
    is_place = before.text in _PLACES and _at(tokens, len(tokens) - 3).kind == "word" and text in "ABCDE"
    return is_place or text.isdigit() or bool(re.fullmatch("[A-D][A-E]", text))
