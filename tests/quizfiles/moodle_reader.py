"""Reads Moodle XML by the rules of Moodle's importer. It shares no code with the writer.

The rules are those of question/format.php, question/format/xml/format.php and the multianswer and numerical
question types.
"""

import re
from base64 import b64decode
from dataclasses import dataclass, field
from html import unescape
from xml.etree import ElementTree

from tests.quizfiles.page import Page

FIELD_OPENS = re.compile(r"\{(\d*):(NUMERICAL|NM|MULTI[A-Z_]+|M[CRW][A-Z]*|SHORTANSWER(?:_C)?|SAC?):")
NUMBER = r"-?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?"
ANSWER = re.compile(rf"(=|%-?\d+%)?({NUMBER})(?::({NUMBER}))?(?:#(.*))?", re.DOTALL)
EPSILON = 1e-14


@dataclass
class Box:
    weight: int
    answers: list
    """(fraction, value, tolerance, feedback), in order."""
    unit: str = ""
    options: list = field(default_factory=list)

    def mark(self, typed):
        """The fraction and the feedback of the first answer that matches."""
        for fraction, value, tolerance, feedback in self.answers:
            reach = tolerance + EPSILON * max(1, abs(value))
            if value - reach <= float(typed) <= value + reach:
                return fraction, feedback
        return 0, ""

    def accepts(self, typed):
        return self.mark(typed)[0] == 1


@dataclass
class Question:
    category: tuple
    category_info: str
    name: str
    text: Page
    solution: Page
    files: dict
    points: float = 0
    boxes: list = field(default_factory=list)
    choices: list = field(default_factory=list)


def read(content):
    questions, category, info = [], None, ""
    for node in ElementTree.fromstring(content).findall("question"):
        if node.get("type") == "category":
            names = re.split("(?<!/)/(?!/)", node.findtext("category/text").strip())
            assert names[:2] == ["$course$", "top"]
            category = tuple(clean_name(name.replace("//", "/")) for name in names[2:])
            info = Page(node.findtext("info/text")).text
        else:
            questions.append(read_question(node, category, info))
    return questions


def clean_name(name):
    assert len(name) <= 255
    return re.sub(r"<(?!\s)[^>]*>?", "", name).strip()


def read_question(node, category, info):
    (text, files), (solution, more) = (html_of(node.find(tag)) for tag in ("questiontext", "generalfeedback"))
    name = clean_name(node.findtext("name/text"))
    question = Question(category, info, name, Page(text), Page(solution), files | more)
    if node.get("type") == "cloze":
        text = extract_boxes(text, question.boxes)
        assert question.boxes, "Moodle refuses a cloze with no field"
        assert re.findall(r"\{#(\d+)\}", text) == [str(n + 1) for n in range(len(question.boxes))]
        question.text, question.points = Page(text), sum(box.weight for box in question.boxes)
    else:
        assert (node.get("type"), node.findtext("single")) == ("multichoice", "true")
        question.points = float(node.findtext("defaultgrade"))
        for answer in node.findall("answer"):
            question.choices.append((Page(html_of(answer)[0]), float(answer.get("fraction")) == 100))
    for page in (question.text, question.solution):
        assert not re.search(r"\$\$|\\[(\[]", page.source), "the MathJax filter would take this for TeX"
    return question


def html_of(node):
    """A file can be reached only from the text that it is embedded beside."""
    assert node.get("format") == "html"
    html, files = node.findtext("text"), {}
    for file in node.findall("file"):
        assert file.get("encoding") == "base64"
        files[f"@@PLUGINFILE@@{file.get('path')}{file.get('name')}"] = b64decode(file.text)
    assert set(re.findall(r'@@PLUGINFILE@@[^"]*', html)) == set(files)
    return html, files


def extract_boxes(text, boxes):
    while opening := FIELD_OPENS.search(text):
        body, rest = re.split(r"(?<!\\)\}", text[opening.end() :], maxsplit=1)
        box, written = Box(int(opening[1] or 1), []), re.split(r"(?<!\\)~", body)
        if opening[2] == "MULTICHOICE_V":
            box.options = list(map(read_option, written))
            assert any(is_right for _, is_right in box.options)
        else:
            assert opening[2] == "NUMERICAL"
            box.answers, box.unit = list(map(read_answer, written)), unescape(rest.partition("<")[0]).strip()
            assert any(fraction == 1 for fraction, *_ in box.answers)
        boxes.append(box)
        text = f"{text[: opening.start()]}{{#{len(boxes)}}}{rest}"
    return text


def read_option(text):
    """What follows a # is feedback, unless that is escaped or part of an entity."""
    share, wording = re.fullmatch(r"(=|%-?\d+%)?(.+)", text, re.DOTALL).groups()
    wording = re.split(r"(?<![\\&])(?<!&amp;)#", wording)[0]
    return Page(unescape(wording).replace("\\}", "}").replace("\\#", "#")), share == "="


def read_answer(text):
    share, value, tolerance, feedback = ANSWER.fullmatch(text).groups()
    fraction = 1 if share == "=" else int((share or "0").strip("%")) / 100
    shown = Page(unescape(feedback or "").replace("\\}", "}").replace("\\#", "#"))
    assert {tag for tag, _ in shown.elements} <= {"span"}
    return fraction, float(value), abs(float(tolerance or 0)), shown.text
