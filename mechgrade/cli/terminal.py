"""Reading options and writing to a terminal, whatever its encoding."""

import argparse
import re
import sys
import unicodedata
from collections.abc import Callable
from pathlib import Path
from typing import TextIO

_SUPERSCRIPTS = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_PLAIN = str.maketrans(
    {"·": "*", "×": "*", "−": "-", "–": "-", "—": "-", "⁄": "/", "°": " deg", "μ": "u", "√": "sqrt"}
    | {"≤": "<=", "≥": ">=", "≈": "~", "→": "->", "“": '"', "”": '"', "‘": "'", "’": "'", "′": "'"}
)


class CommandError(Exception):
    """A command cannot do what it was asked. The message is all that the user sees."""


def say(text: str = "", stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    try:
        text.encode(stream.encoding or "utf-8")
    except UnicodeEncodeError:
        text = _in_ascii(text)
    print(text, file=stream, flush=True)


def _in_ascii(text: str) -> str:
    text = unicodedata.normalize("NFKD", _SUPERSCRIPTS.sub(r"^\g<0>", text).replace("µ", "u"))
    return "".join(map(_spelt_out, text.translate(_PLAIN)))


def _spelt_out(character: str) -> str:
    if character.isascii():
        return character
    if (name := unicodedata.name(character, "")).startswith("GREEK"):
        return name.split()[-1].lower()
    return "" if unicodedata.combining(character) else "?"


def whole_number(least: int, greatest: int) -> Callable[[str], int]:
    """An option's type, for argparse."""

    def read(text: str) -> int:
        if not (re.fullmatch("[0-9]{1,30}", text) and least <= int(text) <= greatest):
            raise argparse.ArgumentTypeError(f"give a whole number from {least} to {greatest}")
        return int(text)

    return read


def directory(text: str) -> Path:
    """An option's type, for argparse. An unset shell variable must not mean the current directory."""
    if not text.strip():
        raise argparse.ArgumentTypeError("name a directory")
    return Path(text)
