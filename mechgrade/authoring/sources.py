"""Edits to a problem's YAML that leave the rest of the author's text, comments included, as it was."""

import hashlib
import json
import re
from collections.abc import Container
from itertools import count
from typing import Any

from django.core.exceptions import ValidationError

from problems import InvalidProblem
from problems.figures.images import checked_base64
from problems.files.document import Document, read_document
from problems.files.schema import SLUG

IMAGE_PLACEHOLDER = "uploaded-image"
UNTITLED = "Untitled problem"
_PLACE_OF_IMAGE = re.compile(rf"""^([^#\n]*\bdata["']?:\s+["']?){IMAGE_PLACEHOLDER}\b""", re.MULTILINE)
_LONGEST_STEM = 70


def storable(text: str) -> str:
    """Browsers send each line's end as two characters, and PostgreSQL cannot store a NUL."""
    return re.sub(r"\r\n?", "\n", text).replace("\0", "\N{REPLACEMENT CHARACTER}")


def digest_of(source: str) -> str:
    return hashlib.sha256(source.encode()).hexdigest()


def title_of(source: str) -> str:
    """Empty while the YAML cannot be read."""
    title = _fields(source).get("title")
    return storable(str(title)).strip()[:200] if isinstance(title, str | int | float) else ""


def id_of(source: str) -> str:
    """Safe as a file's name, whatever state the text is in."""
    found = str(_fields(source).get("id", ""))
    return found[:80] if re.fullmatch(SLUG, found) else "problem"


def takes_figure(source: str) -> bool:
    """Only a problem with givens has a figure. Text that cannot be read yet may turn out to be one."""
    fields = _fields(source)
    return "givens" in fields or "type" not in fields


def with_unused_id(source: str, taken: Container[str]) -> str:
    wanted = id_of(source)
    if wanted not in taken:
        return source
    stem = wanted[:_LONGEST_STEM].rstrip("-")
    unused = next(name for number in count(2) if (name := f"{stem}-{number}") not in taken)
    return _with_field(source, "id", [f"id: {unused}"]) or source


def with_title(source: str, title: str) -> str:
    return _with_field(source, "title", [f"title: {_quoted(title)}"]) or source


def with_image(source: str, image: str) -> str:
    """The base64 goes on the placeholder's own line, so that faults keep their line numbers."""
    return _PLACE_OF_IMAGE.sub(lambda found: found[1] + image, source, count=1) if image else source


def without_image(source: str) -> tuple[str, str]:
    """The text to edit, and the image taken out of it, if it has a sound one."""
    match _fields(source).get("figure"):
        case {"type": "image", "data": str(data), "alt": str(alt), **others} if not others:
            try:
                image = checked_base64(data)
            except ValueError:
                return source, ""
            if shorter := _with_field(source, "figure", _image_figure(alt)):
                return shorter, image
    return source, ""


def with_image_figure(source: str, alt: str) -> str:
    """A drawn figure is kept as a comment, so that the author can go back to it."""
    figure = _fields(source).get("figure")
    was_image = isinstance(figure, dict) and figure.get("type") == "image"
    changed = _with_field(source, "figure", _image_figure(alt), keep_old=not was_image)
    if changed is None:
        raise ValidationError(
            "The image was not added, because the text is not valid YAML. Correct it first."
        )
    return changed


def _image_figure(alt: str) -> list[str]:
    return ["figure:", "  type: image", f"  alt: {_quoted(alt)}", f"  data: {IMAGE_PLACEHOLDER}"]


def _quoted(text: str) -> str:
    return json.dumps(" ".join(text.split()), ensure_ascii=False)


def _with_field(source: str, name: str, new: list[str], *, keep_old: bool = False) -> str | None:
    """Set a top-level field. None if the file is laid out so that this would change anything else."""
    document = _document(source)
    if document is None:
        return None
    lines = source.rstrip("\n").split("\n")
    starts = {path[0]: line - 1 for path, line in document.lines.items() if len(path) == 1}
    if not starts or max(starts.values()) >= len(lines):
        return None
    margin = re.split(r"[^ ]", lines[min(starts.values())])[0]
    start = starts.get(name, len(lines))
    end = min((line for line in starts.values() if line > start), default=len(lines))
    while end > start and re.fullmatch(r"\s*(#.*)?|\.\.\.", lines[end - 1]):
        end -= 1
    old = [f"# {line}" for line in lines[start:end]] if keep_old else []
    changed = "\n".join([*lines[:start], *old, *(margin + line for line in new), *lines[end:], ""])
    expected = _fields("\n".join([*lines, ""])) | _fields("\n".join(new))
    return changed if _fields(changed) == expected else None


def _document(source: str) -> Document | None:
    try:
        return read_document(source)
    except InvalidProblem:
        return None


def _fields(source: str) -> dict[str, Any]:
    document = _document(source)
    return document.data if document else {}
