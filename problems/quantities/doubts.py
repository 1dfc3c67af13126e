"""Text that reads as one value, though whoever typed it may have meant another."""

import re
from collections.abc import Iterator

THOUSANDS_POINT = re.compile(
    r"(?<![0-9.,^])([1-9][0-9]{0,2})\.([0-9]{3})(?![0-9.,]| ?[eE] ?[+-]?[0-9]| ?[*·xX(]? ?10 ?\^)"
)
_POWER = r"[+-] ?[01]?[0-9]|[1-9]|1[0-5]"
_FLAT_POWER = re.compile(
    rf"(?:(?<=[*·xX(])|(?<=[*·xX(0-9] )|^(?=10 ?-))10(\)?) ?"
    rf"(?:\* ?)?(?:({_POWER})|\(({_POWER})\))(?![0-9.,^])"
)
_ROOT_INDEX = re.compile(r"(?: ?\^|(?<![0-9.,^]))([34]) ?sqrt")
_EASTERN_SLASH = re.compile("[٠-٩۰-۹]/[٠-٩۰-۹]")


def with_indexed_roots(text: str) -> str:
    """3√8 as the cube root that it may have been before pasting."""
    return _ROOT_INDEX.sub(lambda found: " ∛" if found[1] == "3" else " ∜", text)


def other_meanings(typed: str, before: str, value: str, decimal_mark: str) -> Iterator[tuple[str, str]]:
    """Each other way to take `value`, which follows the label `before`, and the cause of the latest doubt."""
    meanings = [value]
    for rewrite, cause in (
        (lambda text: _without_dash(before, text), _DASH),
        (lambda text: THOUSANDS_POINT.sub(r"\1\2", text) if decimal_mark == "comma" else text, _POINT),
        (lambda text: _FLAT_POWER.sub(_raised, text), _LOST_POWER),
        (with_indexed_roots, _INDEX),
        (lambda text: text.replace("/", ".", 1) if _EASTERN_SLASH.search(typed) else text, _SLASH),
    ):
        for meaning in [rewrite(each) for each in meanings]:
            if meaning not in meanings:
                meanings.append(meaning)
                yield meaning, cause


_DASH = "The dash could be a minus sign or punctuation. Leave it out, or write the number alone, as in -5."
_POINT = "The point could mark thousands or decimals. Leave it out, or write a decimal comma."
_LOST_POWER = "A power of ten may have lost its raised digits. Write it as in 1.5e3 or 1.5*10^3."
_INDEX = "The digit before the root could be its index. Write cbrt(8) or 8^(1/3) for that, or else put in *."
_SLASH = "The slash could divide or mark decimals. Write the number with a decimal point."


def _without_dash(before: str, text: str) -> str:
    """In “Ans:- 5”, “Ans - 5” and a list's “- 5”. In “Ans: -5” and “D = - 5” it is a sign and no more."""
    stands_apart = text.startswith("- ") and not before.endswith("= ")
    joins_label = text.startswith("-") and re.search(r"[^ =]$", before)
    return text[1:].lstrip() if stands_apart or joins_label else text


def _raised(found: re.Match[str]) -> str:
    return f"10{found[1]}^{(found[2] or found[3]).replace(' ', '')}"
