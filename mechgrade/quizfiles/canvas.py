"""QTI 1.2 in a zip, in the shape that Canvas itself exports. A Canvas question holds one answer."""

import hashlib
import io
import zipfile
from collections.abc import Iterator
from html import escape
from xml.etree.ElementTree import Element

from mechgrade.quizfiles import markup
from mechgrade.quizfiles.markup import add, decimal_text
from mechgrade.quizfiles.number_fields import Entry
from mechgrade.quizfiles.questions import (
    ChoiceField,
    Field,
    NotExportable,
    NumberField,
    Place,
    Question,
    Quiz,
    Variants,
)

# Some versions round what the student types to four decimals.
ENTRY = Entry(least_key=0.1001, least_width=0.001, has_slips=False)

# The importer discards a text of over 16,384 characters, measured after it has rewritten our links.
_LONGEST_TEXT = 15_500
_FOLDER = "mechgrade"
_RESPONSE = "response1"
_SPELT_OUT = {"°": "degrees", "thou": "thou (thousandths of an inch)", "× 10⁻³": "thousandths"}


def check(question: Question) -> None:
    if any(len(_text(question, field, {})) > _LONGEST_TEXT for field in question.fields):
        raise NotExportable(
            f"its statement is over {_LONGEST_TEXT:,} characters as HTML, and Canvas would discard it"
        )


def write(quiz: Quiz) -> bytes:
    # An import replaces whatever has the same identifier, so another quiz must get others.
    ident = "mechgrade" + hashlib.sha256(ascii(quiz).encode()).hexdigest()[:20]
    images: markup.Images = {}
    root = Element("questestinterop", xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
    sections = add(add(root, "assessment", ident=ident, title=quiz.title), "section", ident="root_section")
    groups = (group for place in quiz.places for group in _groups(place))
    for number, (title, points, parts) in enumerate(groups, start=1):
        section = _add_group(sections, f"{ident}g{number}", title, points)
        for name, question, field in _items(parts):
            item = add(section, "item", ident=f"{ident}g{number}q{len(section)}", title=name)
            _fill_item(item, question, field, points, images)
    files = {f"{ident}/{ident}.xml": markup.document(root)}
    files |= {f"{_FOLDER}/{name}": content for name, content in images.items()}
    return _zipped({"imsmanifest.xml": _manifest(ident, *files), **files})


_Parts = list[tuple[Variants, int]]


def _groups(place: Place) -> Iterator[tuple[str, float, _Parts]]:
    """One for each part. A pool has as many as its shortest problem, and deals the parts out among them."""
    count = min(problem.part_count for problem in place.problems)
    patterns = {problem.weights for problem in place.problems}
    weights = patterns.pop() if len(patterns) == 1 else (1,) * count
    for index in range(count):
        parts = [(each, part) for each in place.problems for part in range(index, each.part_count, count)]
        title = f"{place.title}, part {index + 1}" if count > 1 else place.title
        # Rounded so that the groups add up to the place's points.
        before, after = (
            round(place.points * sum(weights[:done]) / sum(weights), 2) for done in (index, index + 1)
        )
        yield title, round((place.points if index + 1 == count else after) - before, 6), parts


def _items(parts: _Parts) -> Iterator[tuple[str, Question, Field]]:
    for problem, index in parts:
        part = f", part {index + 1}" if problem.part_count > 1 else ""
        for number, question in enumerate(problem.questions, start=1):
            yield f"{problem.title}{part}, variant {number}", question, question.fields[index]


def _add_group(parent: Element, ident: str, title: str, points: float) -> Element:
    section = add(parent, "section", ident=ident, title=title)
    selection = add(add(section, "selection_ordering"), "selection")
    add(selection, "selection_number", "1")
    add(add(selection, "selection_extension"), "points_per_item", decimal_text(points))
    return section


def _fill_item(item: Element, question: Question, field: Field, points: float, images: markup.Images) -> None:
    kind = "numerical_question" if isinstance(field, NumberField) else "multiple_choice_question"
    metadata = add(add(item, "itemmetadata"), "qtimetadata")
    for label, value in (("question_type", kind), ("points_possible", decimal_text(points))):
        pair = add(metadata, "qtimetadatafield")
        add(pair, "fieldlabel", label)
        add(pair, "fieldentry", value)
    presentation = add(item, "presentation")
    _add_html(presentation, _text(question, field, images))

    marking = add(item, "resprocessing")
    add(add(marking, "outcomes"), "decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")
    always = add(marking, "respcondition", **{"continue": "Yes"})
    add(add(always, "conditionvar"), "other")
    add(always, "displayfeedback", feedbacktype="Response", linkrefid="general_fb")
    # The importer takes every condition on a number for a right answer, so mistakes cannot be listed.
    if isinstance(field, NumberField):
        _add_number(presentation, marking, field)
    else:
        _add_choices(presentation, _add_right_answer(marking), field)

    solution = markup.portable(markup.solution_html(question), images, _FOLDER)
    _add_html(add(add(item, "itemfeedback", ident="general_fb"), "flow_mat"), solution)


def _text(question: Question, field: Field, images: markup.Images) -> str:
    html = markup.statement_html(question)
    if isinstance(field, ChoiceField) and field.label_html:
        lead = "For this question, answer only: " * (len(question.fields) > 1)
        html += f"<p>{lead}<strong>{field.label_html}</strong></p>"
    elif isinstance(field, NumberField):
        lead = "For this question, give only" if len(question.fields) > 1 else "Give"
        spelt = _SPELT_OUT.get(field.unit, field.unit).replace("× ", "units of ")
        unit = f", in {spelt}" if spelt else ""
        html += (
            f"<p>{lead}: <strong>{field.label_html}{escape(unit)}</strong> ({field.tolerance_text}). "
            "Type the number alone.</p>"
        )
    return f"<div>{markup.portable(html, images, _FOLDER)}</div>"


def _add_html(parent: Element, html: str) -> None:
    add(add(parent, "material"), "mattext", html, texttype="text/html")


def _add_right_answer(marking: Element) -> Element:
    """Returns the element for its condition."""
    right = add(marking, "respcondition", **{"continue": "No"})
    condition = add(right, "conditionvar")
    add(right, "setvar", "100", action="Set", varname="SCORE")
    return condition


def _add_number(presentation: Element, marking: Element, field: NumberField) -> None:
    response = add(presentation, "response_str", ident=_RESPONSE, rcardinality="Single")
    add(add(response, "render_fib", fibtype="Decimal"), "response_label", ident="answer1")
    for band in (field.key, *field.also_right):
        condition = _add_right_answer(marking)
        add(condition, "vargte", decimal_text(band.middle - band.width), respident=_RESPONSE)
        add(condition, "varlte", decimal_text(band.middle + band.width), respident=_RESPONSE)


def _add_choices(presentation: Element, condition: Element, field: ChoiceField) -> None:
    choices = add(add(presentation, "response_lid", ident=_RESPONSE, rcardinality="Single"), "render_choice")
    for number, choice in enumerate(field.choices, start=1):
        _add_html(add(choices, "response_label", ident=str(number)), markup.portable(choice.html, {}, ""))
        if choice.is_right:
            add(condition, "varequal", str(number), respident=_RESPONSE)


def _manifest(ident: str, assessment: str, *images: str) -> bytes:
    root = Element(
        "manifest", identifier=f"{ident}manifest", xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
    )
    metadata = add(root, "metadata")
    add(metadata, "schema", "IMS Content")
    add(metadata, "schemaversion", "1.1.3")
    add(root, "organizations")
    resources = add(root, "resources")
    add(add(resources, "resource", identifier=ident, type="imsqti_xmlv1p2"), "file", href=assessment)
    # Only a file that is listed here is copied into the course.
    for number, path in enumerate(images, start=1):
        resource = add(resources, "resource", identifier=f"{ident}f{number}", type="webcontent", href=path)
        add(resource, "file", href=path)
    return markup.document(root)


def _zipped(files: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path, content in files.items():
            # With no date, so that the same request gives the same bytes.
            member = zipfile.ZipInfo(path)
            member.external_attr = 0o100644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
