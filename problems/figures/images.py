"""An author's own picture, kept in the problem file as base64."""

import base64
import binascii
import re
import struct

import drawsvg

from problems.figures import svg
from problems.figures.canvas import WIDTH
from problems.figures.geometry import Box

MAX_BYTES = 500 * 1024
MAX_PIXELS = 40_000_000
_PNG, _JPEG = b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff"
_JPEG_FRAMES = {0xC0, 0xC1, 0xC2}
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
    try:
        if content.startswith(_PNG):
            width, height = struct.unpack_from(">II", content, 16)
            return "image/png", width, height
        if content.startswith(_JPEG):
            return "image/jpeg", *_jpeg_size(content)
    except struct.error:
        raise ValueError("The image is damaged or cut short.") from None
    raise ValueError("The image must be a PNG or a JPEG.")


def _jpeg_size(content: bytes) -> tuple[int, int]:
    at = 2
    while True:
        marker, length = struct.unpack_from(">xBH", content, at)
        if marker in _JPEG_FRAMES:
            height, width = struct.unpack_from(">HH", content, at + 5)
            return width, height
        at += 1 if marker == 0xFF else 2 + length
