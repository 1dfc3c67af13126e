"""An author's own picture, kept in the problem file as base64."""

import base64
import binascii
import re
import struct
from contextlib import suppress

import drawsvg

from problems.figures import svg
from problems.figures.canvas import WIDTH
from problems.figures.geometry import Box

MAX_BYTES = 500 * 1024
MAX_PIXELS = 40_000_000
_PNG, _JPEG = b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff"
_JPEG_FRAMES = {0xC0, 0xC1, 0xC2}
_JPEG_EXIF, _ORIENTATION, _QUARTER_TURNS = 0xE1, 0x0112, (5, 6, 7, 8)
_TOO_LARGE = "The image is larger than 500 kB."


def checked_base64(text: str) -> str:
    """The image as bare base64, without the line breaks or `data:` prefix that it may be pasted with."""
    if len(text) > 2 * MAX_BYTES:
        raise ValueError(_TOO_LARGE)
    bare = re.sub(r"^data:image/\w+;base64,", "", "".join(text.split()))
    try:
        content = base64.b64decode(bare.encode(errors="replace"), validate=True)
    except binascii.Error:
        raise ValueError("The image's data is not valid base64.") from None
    if len(content) > MAX_BYTES:
        raise ValueError(_TOO_LARGE)
    _, width, height = _identify(content)
    if not 0 < width * height <= MAX_PIXELS:
        raise ValueError(f"The image is {width} × {height} pixels. It must have between 1 and 40 million.")
    return bare


def render_image(data: str, alt: str) -> str:
    media_type, width, height = _identify(base64.b64decode(data))
    scale = min(1, WIDTH / width, WIDTH / height)
    frame = Box(0, 0, WIDTH, max(1, round(height * scale)))
    picture = drawsvg.Image(0, 0, frame.right, frame.bottom, path=f"data:{media_type};base64,{data}")
    return svg.document(frame, [picture], alt)


def _identify(content: bytes) -> tuple[str, int, int]:
    """The type, and the width and height as a browser shows them."""
    try:
        if content.startswith(_PNG):
            media_type, (width, height, exif) = "image/png", _png_header(content)
        elif content.startswith(_JPEG):
            media_type, (width, height, exif) = "image/jpeg", _jpeg_header(content)
        else:
            raise ValueError("The image must be a PNG or a JPEG.")
    except struct.error:
        raise ValueError("The image is damaged or cut short.") from None
    return (media_type, height, width) if _is_turned(exif) else (media_type, width, height)


def _png_header(content: bytes) -> tuple[int, int, bytes]:
    width, height = struct.unpack_from(">II", content, 16)
    at = len(_PNG)
    while at + 8 <= len(content):
        length, name = struct.unpack_from(">I4s", content, at)
        if name in (b"eXIf", b"IDAT"):
            return width, height, content[at + 8 : at + 8 + length] if name == b"eXIf" else b""
        at += 12 + length
    return width, height, b""


def _jpeg_header(content: bytes) -> tuple[int, int, bytes]:
    at, exif = 2, b""
    while True:
        marker, length = struct.unpack_from(">xBH", content, at)
        if marker in _JPEG_FRAMES:
            height, width = struct.unpack_from(">HH", content, at + 5)
            return width, height, exif
        if marker == _JPEG_EXIF and not exif and content.startswith(b"Exif\0", at + 4):
            exif = content[at + 10 : at + 2 + length]
        at += 1 if marker == 0xFF else 2 + length


def _is_turned(exif: bytes) -> bool:
    """A phone held upright stores its photograph lying down, with a tag that says to turn it."""
    order = "<" if exif.startswith(b"II") else ">"
    # A browser passes over a damaged tag too.
    with suppress(struct.error):
        (start,) = struct.unpack_from(f"{order}I", exif, 4)
        for index in range(struct.unpack_from(f"{order}H", exif, start)[0]):
            tag, value = struct.unpack_from(f"{order}H6xH", exif, start + 2 + 12 * index)
            if tag == _ORIENTATION:
                return value in _QUARTER_TURNS
    return False
