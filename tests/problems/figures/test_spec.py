import base64
import struct
import textwrap

import pytest
from pydantic import ValidationError

from problems.figures import names_used, render
from tests.problems.figures.inspection import SPECS, alternative, elements, faults, frame, spec

PNG = b"\x89PNG\r\n\x1a\n" + struct.pack(">I4sII", 13, b"IHDR", 960, 480) + bytes(9)
JPEG = b"\xff\xd8\xff\xe0\x00\x04JF\xff\xff\xc2" + struct.pack(">HBHH", 17, 8, 100, 200)


def image(content, alt="A bracket"):
    data = base64.b64encode(content).decode() if isinstance(content, bytes) else content
    return SPECS.validate_python({"type": "image", "data": data, "alt": alt})


def test_names_are_found_at_every_depth_and_survive_storage():
    shaft = spec("""
        type: shaft
        segments: [{diameter: D, bore: d = ratio*D, notes: [G]}, {length: L_2 = unknown}]
        torques: {B: -2*T, C: 1}
    """)
    stored = SPECS.validate_json(SPECS.dump_json(shaft))
    assert names_used(shaft) == names_used(stored) == {"D", "ratio", "G", "T"}
    assert render(shaft, {}) == render(stored, {})


@pytest.mark.parametrize(
    ("block", "message"),
    [
        ("{type: beam}", "does not match any of the expected tags"),
        ("{type: shaft, colour: red}", "Extra inputs"),
        ("{type: shaft, diameter: 2 +}", "not a name or an expression"),
        ("{type: shaft, diameter: 2*d = D}", "Only a name"),
        ("{type: shaft, diameter: true}", "valid string"),
        (f"{{type: shaft, diameter: {'D' * 81}}}", "at most 80"),
        (f"{{type: shaft, segments: {[{}] * 7}}}", "at most 6"),
        ("{type: shaft, torques: {C: T}}", "no station C"),
        ("{type: shaft, bore: d, core: c}", "not both"),
        ("{type: shaft, fixed: both, torque: T}", "free ends"),
        ("{type: shaft, section: true, segments: [{}, {}]}", "one segment"),
        ("{type: shaft, twist: theta}", "section: true"),
        ("{type: spring, load: W, moment: M}", "only one"),
        ("{type: spring, drop: h}", "needs a “weight”"),
        ("{type: spring-pair, arrangement: series, springs: [{}, {}], gap: g}", "has a gap"),
        ("{type: spring-pair, arrangement: plate, springs: [{}, {}], deflection: x}", "shows a deflection"),
    ],
)
def test_a_faulty_block_is_refused_with_its_cause(block, message):
    with pytest.raises(ValidationError, match=message):
        spec(block)


@pytest.mark.parametrize(("content", "media_type", "height"), [(PNG, "png", 240), (JPEG, "jpeg", 100)])
def test_an_image_keeps_its_bytes_and_its_shape(content, media_type, height):
    svg = render(image(content, alt='A "bracket" <b>'), {})
    [picture] = elements(svg, "image")
    assert f"data:image/{media_type};base64,{base64.b64encode(content).decode()}" in picture.attrib.values()
    assert frame(svg).bottom == height
    assert alternative(svg) == 'A "bracket" <b>'
    assert faults(svg) == []


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize(
    ("orientation", "heights"), [(1, [100, 240]), (3, [100, 240]), (6, [200, 480]), (8, [200, 480])]
)
def test_a_photograph_is_framed_as_its_exif_tag_turns_it(order, orientation, heights):
    tags = struct.pack(f"{order}HHI4sHHIH2x", 0x010F, 2, 4, b"Cam\0", 0x0112, 3, 1, orientation)
    exif = (b"II" if order == "<" else b"MM") + struct.pack(f"{order}HIH", 42, 8, 2) + tags + bytes(4)
    jpeg = JPEG[:2] + b"\xff\xe1" + struct.pack(">H", len(exif) + 8) + b"Exif\0\0" + exif + JPEG[2:]
    png = PNG + struct.pack(">I4s", len(exif), b"eXIf") + exif + bytes(4)
    assert [frame(render(image(each), {})).bottom for each in (jpeg, png)] == heights


def test_a_damaged_exif_tag_is_passed_over():
    assert frame(render(image(JPEG[:2] + b"\xff\xe1\x00\x0bExif\0\0MM\0" + JPEG[2:]), {})).bottom == 100


def test_an_image_may_be_pasted_wrapped_or_as_a_data_address():
    wrapped = "\r\n".join(textwrap.wrap(base64.b64encode(PNG).decode(), 10))
    assert image(wrapped) == image(f"data:image/png;base64,{wrapped}") == image(PNG)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        pytest.param(b"<svg onload='x'/>", "PNG or a JPEG", id="svg"),
        pytest.param('AAAA" onload="x', "not valid base64", id="quote"),
        pytest.param("é", "not valid base64", id="accent"),
        pytest.param(PNG[:18], "damaged", id="short png"),
        pytest.param(JPEG[:9], "damaged", id="short jpeg"),
        pytest.param(PNG[:16] + b"\xff" * 8, "pixels", id="vast"),
        pytest.param(PNG + bytes(500 * 1024), "larger than 500 kB", id="heavy"),
    ],
)
def test_a_faulty_image_is_refused_with_its_cause(content, message):
    with pytest.raises(ValidationError, match=message):
        image(content)


def test_an_image_needs_a_text_alternative():
    with pytest.raises(ValidationError, match="at least 1 character"):
        image(PNG, alt="  ")
