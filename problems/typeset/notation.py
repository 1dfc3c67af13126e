"""Mathematics that is only shown, set sign for sign as it was written. Nothing here reads it as algebra."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from html import escape

from problems.expressions import ExpressionError
from problems.expressions.tree import SPANS
from problems.theory.latex import with_macaulay_brackets
from problems.typeset import signs
from problems.typeset.mathml import THIN_SPACE, fenced

MAX_LENGTH, MAX_DEPTH = 600, 20

_NUMBER = r"[0-9]+(?:,[0-9]{3})*(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?|\.[0-9]+"
_UNIT = r"(?:[kMG]?Pa|[kcm]m|[kM]N|kJ|kW|kg|rad|rpm|[pk]si|kips?|lbf?|ft|in|hp|deg|m(?=/s)|[mN](?! *[\w\\(]))"
_NAME = re.compile(r"[A-Za-z0-9]+(?:_[A-Za-z0-9]+)*")
_CLEAR_SUBSCRIPT = re.compile(r"[0-9]+[a-z]*|[A-Z]?[a-z]*[0-9]*|[A-Z]+[0-9]*")
_RAISED, _LOWERED = "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", "[₀-₉]+"
_ONE_TERM = re.compile(r"[∂dΔ]?(?:\^[0-9] ?)?(?:[0-9.]+|[^\W\d_]|[∞*])[\u0300-\u036f]?(?:_\w+)?(?:\^\w+)?")
_OPENING, _CLOSING = "([{⟨⌈⌊", ")]}⟩⌉⌋"


@dataclass(frozen=True)
class Piece:
    plain: str
    markup: str
    """One element."""
    is_fraction: bool = False


_SPACE, _GAP = Piece(" ", THIN_SPACE), Piece(" ", "")


def as_written(source: str) -> Piece:
    """Raises ExpressionError for anything that is not in `signs`."""
    if len(source) > MAX_LENGTH:
        raise ExpressionError(f"This is longer than {MAX_LENGTH} characters. Split it.")
    if re.search(r"[\0-\t\v-\x1f]", source):
        raise ExpressionError("YAML has taken a backslash out. Use single quotes around LaTeX, not double.")
    if found := re.search(rf"(?<![\w{{])({'|'.join(SPANS)})\(", source):
        raise ExpressionError(rf"Inside {found[1]}(…), write every *. Or use words, or \int_0^L w \, dx.")
    if sum(map(source.count, "([")) != sum(map(source.count, ")]")) and not re.search(
        r"\\(left|right) *\.", source
    ):
        raise ExpressionError("The brackets do not match.")
    if re.search(r"[^/]/ *$", source):
        raise ExpressionError("This is unfinished.")
    pieces = re.split(r"(\\text *\{[^{}]*\})", source.replace("\n", " "))
    pieces[::2] = map(with_macaulay_brackets, pieces[::2])
    return _Reader("".join(pieces)).row()


class _Reader:
    def __init__(self, text: str) -> None:
        self.rest, self.depth = text, 0

    def take(self, pattern: str) -> str:
        found = re.match(pattern, self.rest)
        self.rest = self.rest[found.end() :] if found else self.rest
        return found[0] if found else ""

    def row(self, closing: str = "") -> Piece:
        pieces: list[Piece] = []
        while not (closing and self.take(re.escape(closing))):
            if not self.rest:
                if closing:
                    raise ExpressionError(f"A “{closing}” is missing.")
                break
            if self.take(" +"):
                pieces.append(_GAP)
            elif _is_closed(self.rest):
                opening = self.take(".")
                inside = self.nested(end := _CLOSING[_OPENING.index(opening)])
                pieces.append(
                    self.scripted(Piece(opening + inside.plain + end, fenced(inside.markup, opening + end)))
                )
            elif found := re.match(r"\{ *[A-Za-z][\w.]* *=? *\}", self.rest):
                raise ExpressionError(f"For a value, put {found[0]} outside the $ signs. Or drop its braces.")
            elif _follows_number(pieces) and (unit := self.take(rf"{_UNIT}(?![A-Za-z_])")):
                pieces.append(self.scripted(_text(unit)))
            else:
                pieces.append(self.scripted(self.atom()))
        return _row(pieces)

    def nested(self, closing: str | None = None) -> Piece:
        """Up to `closing`, or else the one thing that a command or a script applies to."""
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise ExpressionError(f"This is nested more than {MAX_DEPTH} deep.")
        if closing is None:
            self.take(" +")
            closing = "}" if self.take(r"\{") else None
        piece = self.row(closing) if closing else self.atom(alone=True)
        self.depth -= 1
        return piece

    def atom(self, *, alone: bool = False) -> Piece:
        if not self.rest:
            raise ExpressionError("This is unfinished.")
        if self.take(r"\{"):
            return self.nested("}")
        if command := self.take(r"\\(?:[A-Za-z]+|.?)"):
            return self.command(command[1:])
        if number := self.take("[0-9]" if alone else _NUMBER):
            return _number(number)
        if word := self.take("[A-Za-z]" if alone else "[A-Za-z]+"):
            return self.word(word)
        if degrees := self.take("°[CF](?![A-Za-z])"):
            return _text(degrees)
        typed = self.take(r"<=|>=|!=|->|=>|\+/-|.")
        sign = signs.TYPED.get(typed, typed)
        if sign == "√":
            return _root(self.nested(")") if self.take(r" *\(") else self.atom())
        if sign == "~":
            return _SPACE
        if sign in signs.SIGNS and typed != "}":
            return _sign(sign)
        if sign in signs.SYMBOLS.values() or unicodedata.name(sign, "").startswith("GREEK"):
            return _letter(sign)
        advice = {"}": "It closes nothing.", '"': "For a second derivative, type ' twice."}
        advice |= dict.fromkeys("^_", "Put it after a symbol, as in x^2 or x_1.")
        fix = advice.get(sign, "Put it outside the $ signs.")
        raise ExpressionError(f"“{sign if sign.isprintable() else '�'}” cannot be shown here. {fix}")

    def word(self, word: str) -> Piece:
        if word in ("sqrt", "cbrt", "abs") and self.take(r" *\("):
            inside = self.nested(")")
            if word == "abs":
                return _row([_sign("|"), inside, _sign("|")])
            return _root(inside, _number("3") if word == "cbrt" else None)
        if word in signs.LETTERS:
            return _letter(signs.LETTERS[word])
        if word in signs.FUNCTIONS or re.fullmatch("[A-Za-z][a-z]{3,}|and|or|if|for|at", word):
            return _text(word)
        return Piece(word, f"<mrow>{''.join(_letter(letter).markup for letter in word)}</mrow>")

    def command(self, name: str) -> Piece:
        if name not in signs.COMMANDS:
            close = get_close_matches(name, sorted(signs.COMMANDS), n=1, cutoff=0.75)
            fix = f"Did you mean \\{close[0]}?" if close else "Use words, a table, or separate formulas."
            raise ExpressionError(f"“\\{name[:30]}” cannot be shown. {fix}")
        if name in signs.SYMBOLS:
            self.take(" +" if name in ("partial", "Delta", "nabla") else "")
            return _letter(signs.SYMBOLS[name])
        if sign := (signs.RELATIONS | signs.OPERATORS | signs.FENCES).get(name):
            return _sign(sign)
        if name in signs.SIZES:
            self.take(r" *\." if name in ("left", "right") else "")
            return Piece("", "<mrow></mrow>")
        if name in signs.SPACES:
            return Piece(" ", "<mtext>\N{EM SPACE}</mtext>") if "quad" in name else _SPACE
        if name in signs.FUNCTIONS:
            before = "" if self.rest[:1] in "(^_" else THIN_SPACE
            return Piece(f" {name}{before and ' '}", f"<mrow>{THIN_SPACE}<mi>{name}</mi>{before}</mrow>")
        if name in signs.UPRIGHT and (words := self.take(r" *\{[^{}\\^_]*\}" if "text" in name else "")):
            return _text(words.strip()[1:-1])
        return self.applied(name)

    def applied(self, name: str) -> Piece:
        if name == "sqrt":
            degree = self.nested("]") if self.take(r" *\[") else None
            return _root(self.nested(), degree)
        first = self.nested()
        if name in signs.UPRIGHT:
            return Piece(first.plain, first.markup.replace("<mi>", '<mi mathvariant="normal">'))
        if name == "mathbf":
            return Piece(first.plain, re.sub("(?<=<mi>)[A-Za-z](?=<)", _bold, first.markup))
        if name in signs.ACCENTS:
            over, combining = signs.ACCENTS[name]
            plain = first.plain + combining if len(first.plain) == 1 else f"{name}({first.plain})"
            return Piece(plain, f'<mover accent="true">{first.markup}<mo>{over}</mo></mover>')
        below = self.nested()
        plain = f"{_held(first.plain)}/{_held(below.plain)}"
        return Piece(plain, f"<mfrac>{first.markup}{below.markup}</mfrac>", is_fraction=True)

    def scripted(self, base: Piece) -> Piece:
        scripts: dict[str, Piece] = {}
        while True:
            if primes := self.take("['′″]+"):
                marks = primes.replace("'", "′").replace("″", "′′")
                base = _with_scripts(base, scripts)
                base, scripts = (
                    Piece(base.plain + marks, f"<mrow>{base.markup}{_letter(marks).markup}</mrow>"),
                    {},
                )
            elif self.take(r" *\^ *(?:\\circ|\{ *\\circ *\})"):
                degrees = "°" + self.take(r" *[CF](?![A-Za-z])").strip()
                return _row([_with_scripts(base, scripts), _text(degrees)])
            elif script := self.script():
                if script[0] in scripts:
                    raise ExpressionError(f"One symbol has “{script[0]}” twice. Use braces, as in x_{{a,b}}.")
                scripts[script[0]] = script[1]
            else:
                return _with_scripts(base, scripts)

    def script(self) -> tuple[str, Piece] | None:
        for mark, pattern in (("^", _RAISED), ("_", _LOWERED)):
            if small := self.take(pattern):
                return mark, _number(unicodedata.normalize("NFKC", small))
        if self.take(r" *(?:\^|\*\*) *"):
            if self.take(r"\*|\{\*\}"):
                return "^", Piece("*", "<mo>∗</mo>")
            if number := self.take(r"[-−]?[0-9]+(?:\.[0-9]+)?"):
                return "^", _number(number)
            if self.take(r"\("):
                return "^", self.nested(")")
            if re.match(r"-[\w\\(]", self.rest):
                raise ExpressionError("Put braces around this power, as in e^{-kx}.")
            letter = self.take(rf"(?:{'|'.join(signs.LETTERS)})(?![a-z])")
            return "^", self.word(letter) if letter else self.nested()
        if not self.take(" *_ *"):
            return None
        if not (name := self.take(_NAME.pattern)):
            return "_", self.nested()
        if not all(map(_CLEAR_SUBSCRIPT.fullmatch, words := name.split("_"))):
            raise ExpressionError(f"Show where the subscript “{name}” ends, with a space or with braces.")
        below = ",".join(signs.LETTERS.get(word, word) for word in words)
        return "_", _number(below) if below.isdigit() else Piece(below, f"<mi>{below}</mi>")


def _letter(letter: str) -> Piece:
    is_upright = letter.isupper() and not letter.isascii()
    return Piece(letter, f'<mi mathvariant="normal">{letter}</mi>' if is_upright else f"<mi>{letter}</mi>")


def _bold(letter: re.Match[str]) -> str:
    case = "CAPITAL" if letter[0].isupper() else "SMALL"
    return unicodedata.lookup(f"MATHEMATICAL BOLD {case} {letter[0]}")


def _number(digits: str) -> Piece:
    return Piece(digits, f"<mn>{digits.replace('-', '−')}</mn>")


def _text(words: str) -> Piece:
    return Piece(words, f"<mtext>{escape(words).replace(' ', chr(0xA0))}</mtext>")


def _sign(sign: str) -> Piece:
    tight = ' lspace="0" rspace="0"' if sign in "/|" else ""
    fixed = ' stretchy="false"' if sign in f"{_OPENING}{_CLOSING}|‖↑↓" else ""
    return Piece(sign, f"<mo{tight}{fixed}>{escape(sign)}</mo>")


def _root(inside: Piece, degree: Piece | None = None) -> Piece:
    if degree is None:
        return Piece(f"√({inside.plain})", f"<msqrt>{inside.markup}</msqrt>")
    return Piece(
        f"({inside.plain})^(1/{_held(degree.plain)})", f"<mroot>{inside.markup}{degree.markup}</mroot>"
    )


def _held(plain: str) -> str:
    return plain if _ONE_TERM.fullmatch(plain) else f"({plain})"


def _with_scripts(base: Piece, scripts: dict[str, Piece]) -> Piece:
    if not scripts:
        return base
    plain, marks = f"({base.plain})" if base.is_fraction else base.plain, sorted(scripts, reverse=True)
    for mark in marks:
        text = scripts[mark].plain
        plain += mark + (text if mark == "_" and text.isalnum() else _held(text))
    tag = {"_": "msub", "^": "msup", "_^": "msubsup"}["".join(marks)]
    return Piece(plain, f"<{tag}>{base.markup}{''.join(scripts[mark].markup for mark in marks)}</{tag}>")


def _is_closed(text: str) -> bool:
    """Whether it starts with a bracket that has a partner. That of an interval, as in [0, L), has none."""
    depth = 0
    for character in text if text[0] in "([" else "":
        depth += (character in "([") - (character in ")]")
        if not depth:
            return text[0] + character in ("()", "[]")
    return False


def _follows_number(pieces: Sequence[Piece]) -> bool:
    return len(pieces) > 1 and pieces[-1].plain == " " and pieces[-2].markup.startswith("<mn>")


def _row(pieces: Sequence[Piece]) -> Piece:
    plain, markup = "", ""
    for index, piece in enumerate(pieces):
        before = next((each for each in reversed(pieces[:index]) if each.plain.strip()), None)
        after = next((each for each in pieces[index + 1 :] if each.plain.strip()), None)
        is_clear = (not before or before.plain in signs.SPACED or before.plain in _OPENING) and (
            not after or after.plain in signs.SPACED or after.plain in _CLOSING
        )
        # In plain text, x_1 and then y must not run together as x_1y.
        if piece.plain[:1].isalnum() and index and pieces[index - 1].markup.startswith(("<msub", "<msup")):
            plain += " "
        plain += f"({piece.plain})" if piece.is_fraction and not is_clear else piece.plain
        is_between_factors = all(each and not each.markup.startswith("<mo") for each in (before, after))
        markup += THIN_SPACE if piece is _GAP and is_between_factors else piece.markup
    return Piece(" ".join(plain.split()), f"<mrow>{markup}</mrow>")
