"""Moodle XML: a category for each problem, and a question for each variant."""

import re
from base64 import b64encode
from html import escape
from xml.etree.ElementTree import Element

from mechgrade.quizfiles import markup
from mechgrade.quizfiles.markup import add, decimal_text
from mechgrade.quizfiles.number_fields import Entry
from mechgrade.quizfiles.questions import Band, ChoiceField, Field, NumberField, Place, Question, Quiz

ENTRY = Entry(least_key=1e-4, least_width=1e-8, has_slips=True)

# In an author's text these could open a field, a place for one, a formula or a file's address.
_AS_ENTITIES = str.maketrans({character: f"&#{ord(character)};" for character in "{\\$@"})
# A name is stripped of whatever looks like a tag.
_NO_TAGS = str.maketrans("<>", "＜＞")
# Stands for a field while the text around it is escaped. The author's own "<" is an entity by then.
_FIELD = "<field>"


def write(quiz: Quiz) -> bytes:
    root = Element("quiz")
    for number, place in enumerate(quiz.places, start=1):
        # Moodle sorts categories by name, and merges those of one name.
        path = [quiz.title, f"{number:0{len(str(len(quiz.places)))}}. {place.title}"]
        for index, problem in enumerate(place.problems, start=1):
            pooled = [f"{index}. {problem.title}"] if len(place.problems) > 1 else []
            _add_category(root, [*path, *pooled], place)
            for count, question in enumerate(problem.questions, start=1):
                name = f"{problem.title}, variant {count:0{len(str(len(problem.questions)))}}"
                _add_question(root, name, question, place.points)
    return markup.document(root)


def _add_category(root: Element, names: list[str], place: Place) -> None:
    category = add(root, "question", type="category")
    # A slash within a name is doubled. The spaces, which Moodle trims, keep it apart from the separator.
    escaped = (f" {name.replace('/', '//')} " if "/" in name else name for name in map(_name, names))
    add(add(category, "category"), "text", "/".join(["$course$", "top", *escaped]))
    source = "this category" if len(place.problems) == 1 else "the category above, with its subcategories"
    advice = f"Add one random question from {source}. Its maximum mark is {decimal_text(place.points)}."
    add(add(category, "info", format="html"), "text", f"<p>{advice}</p>")


def _name(text: str) -> str:
    return " ".join(text.translate(_NO_TAGS).split())


def _add_question(root: Element, name: str, question: Question, points: float) -> None:
    match question.fields:
        case [ChoiceField() as field]:
            asked = field.label_html and f"<p>{field.label_html}</p>"
            _add_choices(_add_text(root, "multichoice", name, question, asked)[0], field, points)
        case fields:
            _, text = _add_text(root, "cloze", name, question, _boxes(fields))
            # A weight is a whole number. A quiz scales the question to its own maximum mark in any case.
            share = points / sum(question.weights)
            scale = int(share) if share >= 1 and share.is_integer() else 1
            for each, weight in zip(fields, question.weights, strict=True):
                text.text = (text.text or "").replace(_FIELD, f"{{{weight * scale}:{_cloze(each)}}}", 1)


def _add_text(root: Element, kind: str, name: str, question: Question, asked: str) -> tuple[Element, Element]:
    """Returns a new question, and the element that holds its text."""
    element = add(root, "question", type=kind)
    add(add(element, "name"), "text", _name(name))
    text = _add_html(element, "questiontext", markup.statement_html(question) + asked)
    _add_html(element, "generalfeedback", markup.solution_html(question))
    return element, text


def _add_html(parent: Element, tag: str, html: str, **attributes: str) -> Element:
    """Returns the element that holds the text."""
    images: markup.Images = {}
    element = add(parent, tag, format="html", **attributes)
    text = add(element, "text", markup.portable(html, images, "@@PLUGINFILE@@", _inert))
    for name, content in images.items():
        add(element, "file", b64encode(content).decode(), name=name, path="/", encoding="base64")
    return text


def _inert(html: str) -> str:
    return html.translate(_AS_ENTITIES)


def _boxes(fields: tuple[Field, ...]) -> str:
    rows = "".join(
        f"<p>{field.label_html}: {_FIELD} {escape(field.unit)} <small>({field.tolerance_text})</small></p>"
        if isinstance(field, NumberField)
        else f"<p>{field.label_html}</p><div>{_FIELD}</div>"
        for field in fields
    )
    has_units = any(isinstance(field, NumberField) and field.unit for field in fields)
    return rows + "<p><small>Type only the number, in the unit beside its box.</small></p>" * has_units


def _cloze(field: Field) -> str:
    """The first answer that matches is the one that counts."""
    if isinstance(field, ChoiceField):
        options = (("=" if each.is_right else "%0%") + _within_field(each.html) for each in field.choices)
        return f"MULTICHOICE_V:{'~'.join(options)}"
    answers = [f"={decimal_text(x.middle)}:{decimal_text(x.width)}" for x in (field.key, *field.also_right)]
    for slip in field.slips:
        answers.append(f"%0%{_short(slip.band)}#{_within_field(escape(slip.message, quote=False))}")
    return f"NUMERICAL:{'~'.join(answers)}"


def _short(band: Band) -> str:
    """Moodle makes the box as wide as the longest answer."""
    return ":".join(
        decimal_text(number) if -4 <= number.adjusted() <= 6 else f"{number.normalize():e}"
        for number in (band.middle, band.width)
    )


def _within_field(html: str) -> str:
    """The importer decodes entities once, and what is left is shown as HTML."""
    # A bare # would end an option, and begin its feedback.
    html = re.sub("(?<!&)#", "&#35;", markup.portable(html, {}, "", _inert))
    return escape(html, quote=False).replace("}", "\\}").replace("~", "&#126;")


def _add_choices(element: Element, field: ChoiceField, points: float) -> None:
    add(element, "defaultgrade", decimal_text(points))
    add(element, "single", "true")
    # The solution explains the options by number, and the variants differ in their order already.
    add(element, "shuffleanswers", "false")
    add(element, "answernumbering", "123")
    for choice in field.choices:
        _add_html(element, "answer", choice.html, fraction="100" if choice.is_right else "0")
