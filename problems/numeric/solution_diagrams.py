"""The torque or stress diagram of a worked solution."""

from string import ascii_uppercase

from problems.expressions import evaluate, parse
from problems.figures import Shown, stress_distribution, stress_profile, torque_diagram
from problems.numeric.display import Display
from problems.numeric.step_schema import DiagramSpec
from problems.quantities import format_quantity


def _reversed_senses(display: Display, diagram: DiagramSpec) -> str:
    """Where the steps found a size and the diagram gives it a sign, the reader has to be told."""
    if diagram.type != "torque":
        return ""
    names = [
        ascii_uppercase[index : index + 2]
        for index, segment in enumerate(diagram.segments)
        if segment.torque.startswith("-") and display.values.get(segment.torque[1:].strip(), 0) > 0
    ]
    if not names:
        return ""
    return (
        f". The working gives the size of the torque in {' and '.join(names)}. "
        "It is drawn negative because it twists the shaft the opposite way."
    )


def shown_as(display: Display, expression: str, kind: str) -> Shown:
    value = float(evaluate(parse(expression), display.values))
    if expression in display.values:
        return Shown(value, display.text(expression))
    return Shown(value, format_quantity(value, kind, system=display.system))


def diagram_html(display: Display, diagram: DiagramSpec) -> str:
    def length(expression: str) -> float:
        return shown_as(display, expression, "length").value

    if diagram.type == "torque":
        segments = [(length(s.length), shown_as(display, s.torque, "torque")) for s in diagram.segments]
        caption, svg = (
            f"Internal torque along the shaft{_reversed_senses(display, diagram)}",
            torque_diagram(segments, ascii_uppercase[: len(segments) + 1]),
        )
    elif diagram.type == "profile":
        points = [(length(p.radius), shown_as(display, p.stress, "stress")) for p in diagram.points]
        caption, svg = "Shear stress across the section", stress_profile(points)
    else:
        layers = [
            (length(s.inner), length(s.outer), shown_as(display, s.stress, "stress")) for s in diagram.layers
        ]
        caption, svg = "Shear stress across the section", stress_distribution(layers)
    return f'<figure class="solution-diagram">{svg}<figcaption>{caption}</figcaption></figure>'
