from unittest.mock import patch

import pytest

from problems.audit import audit, quick_audit
from problems.figures import svg
from problems.figures.canvas import PALE, Canvas
from problems.figures.geometry import Box
from problems.figures.legibility import label_faults
from problems.figures.lettering import width_of, words

LABEL = words("G = 11400 ksi")
STEP = "{find: x, kind: length, equation: x = a + b}"
FIGURE = "figure: {type: shaft, segments: [{length: a}, {length: b}]}\n"


def written_at(*lefts):
    texts = [svg.text(LABEL, (left, 10), "start", "#000") for left in lefts]
    return svg.document(Box(0, 0, 400, 50), texts, "Labels")


@pytest.mark.parametrize(
    ("lefts", "fault"),
    [((5, 9 + width_of(LABEL)), "overlaps"), ((396 - width_of(LABEL),), "leaves the frame")],
)
def test_labels_that_fit_only_in_a_narrow_font_are_found(lefts, fault):
    (found,) = label_faults(written_at(*lefts))
    assert fault in found
    assert list(label_faults(written_at(5, 200))) == []


def test_the_canvas_keeps_labels_apart_and_in_the_frame_in_a_wide_font():
    canvas = Canvas()
    canvas.label([LABEL], (0, 0), "above")
    canvas.label([LABEL], (width_of(LABEL) + 4, 0), "above")
    canvas.label([LABEL + LABEL], (500, 0), "right")
    assert list(label_faults(canvas.finish("Labels"))) == []


def test_a_label_that_is_crowded_out_is_found():
    canvas = Canvas()
    canvas.block(Box(-200, -60, 200, 60), PALE)
    canvas.label([LABEL], (0, 0), "above")
    assert list(label_faults(canvas.finish("A block"))) == [
        "“G = 11400 ksi” has no room beside what it names"
    ]


def test_the_audit_finds_a_fault_at_the_end_of_a_range_but_publishing_does_not_wait_on_it(lengths):
    def crowded_when_longest(canvas, givens, spec):
        canvas.block(Box(-200, -60, 200, 60), PALE)
        canvas.label([LABEL], (0, 0 if givens.value("a") > 0.0895 else -60), "above")
        return "A block"

    problem = lengths(STEP, more=FIGURE)
    assert audit(problem, variants=1000).findings == ()
    with patch.dict("problems.figures.rendering._DRAWINGS", shaft=crowded_when_longest):
        finding = audit(problem, variants=1000).findings[0]
        assert quick_audit(problem).passed
        assert audit(lengths(STEP, more=FIGURE + "waive: {labels: It can be read}"), variants=1000).passed
    assert finding.check == "labels"
    assert "a = 90 mm" in finding.values
    assert problem.source.splitlines()[finding.line - 1].startswith("figure:")
