"""Exporting, and finding again the variant that a question shows."""

import re

from mechgrade.cli.export_quiz import LIMITS
from mechgrade.quizfiles.drawing import Request
from mechgrade.quizfiles.export import Source, export
from problems.quantities import unit_factor
from problems.quantities.characters import superscript
from tests.quizfiles import canvas_reader, moodle_reader
from tests.quizfiles.page import Page

READERS = {"moodle": moodle_reader.read, "canvas": canvas_reader.read}


def exported(problem, lms, count=1, **request):
    return export([Source(problem)], lms, Request(count, **request), LIMITS)


def read_back(problem, lms, count=1, **request):
    return READERS[lms](exported(problem, lms, count, **request).content)


def boxes(problem, lms, count=1, **request):
    """Each box for a number, as (question, the name of its part, box)."""
    found = read_back(problem, lms, count, **request)
    if lms == "moodle":
        return [(q, *pair) for q in found for pair in zip(problem.part_names, q.boxes, strict=True)]
    return [(i, name, i) for name, group in zip(problem.part_names, found, strict=True) for i in group.items]


def shown_variant(problem, question, units="si"):
    """From the data that the solution lists, so that the writer has no say in what the key is."""
    lines = re.findall("<li>(.*?)</li>", question.solution.source)
    texts = [Page(line).text.replace("\N{THIN SPACE}", " ") for line in lines]
    values = [text.split("=")[1] for text in texts if "=" in text]
    return problem.with_givens(dict(zip(problem.plan.given_names, values, strict=False)), units)


def size_of(unit, variant, name):
    """The stated unit in SI."""
    scale = 1
    if unit.startswith("×"):
        _, power, *rest = unit.split()
        scale = next(10.0**n for n in range(-30, 0) if power == f"10{superscript(n)}")
        unit = " ".join(rest)
    return scale * unit_factor(unit, variant.display.kind(name))


def our_mark(variant, name, value_si, tolerance=None):
    unit = variant.display.unit(name)
    number = value_si / unit_factor(unit, variant.display.kind(name))
    return variant.mark({name: f"{number:.15g} {unit}"}, tolerance=tolerance, decimal_mark="point")[name]
