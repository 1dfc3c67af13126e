"""The slips that newcomers make in YAML, each told in their own words with the line as it should be."""

import re

import yaml

from problems.errors import Fault
from problems.expressions.greek import GREEK

_FIELD = re.compile(r"(?P<lead> *(?:- +)*)(?P<name>[\w-]+): +(?P<value>\S.*)")
_COMMANDS = (*GREEK, "frac", "times", "text", "tan", "right", "rangle", "approx", "bar", "vec", "neq", "Pi")
# Between double quotes these are no error to YAML: \tau is a tab and “au”.
_LATEX = re.compile(rf"(?<!\\)\\(?:var)?(?:{'|'.join(_COMMANDS)})(?![a-z])")
_BACKSLASH_ADVICE = "Use single quotes in place of the double ones: between those, a backslash is itself."


def syntax_fault(error: yaml.MarkedYAMLError, lines: list[str]) -> Fault:
    problem, context = error.problem or "", error.context or ""
    starts_it = any(word in context for word in ("flow", "simple key")) or "end of stream" in problem
    mark = error.context_mark if starts_it else error.problem_mark
    index = min(mark.line if mark else 0, len(lines) - 1)
    line = lines[index]
    if re.match(r" *\t", line):
        return Fault("This line is indented with a tab.", index + 1, "Indent with spaces.")
    if "escape" in problem or "hexdecimal" in problem or "hexadecimal" in problem:
        column = mark.column if mark else 0
        word = re.search(r"\\(?:[A-Za-z]+|.)", line[max(line.rfind("\\", 0, column + 1), 0) :])
        return _backslash_fault(word[0] if word else "\\", index + 1)
    if "quoted scalar" in context:
        return Fault("A quotation mark on this line is never closed.", index + 1, "Close it, or take it out.")
    if (field := _FIELD.fullmatch(line)) and (fault := _needs_quotes(field, index + 1)):
        return fault
    if "flow" in context:
        if line.count("{") + line.count("[") > line.count("}") + line.count("]"):
            return Fault("A bracket on this line is never closed.", index + 1, "Add the “}” or “]”.")
        advice = "Put single quotes round text that holds any of , : { } [ ], and a comma between fields."
        return Fault(f"Cannot tell where each field ends in “{line.strip()[:80]}”.", index + 1, advice)
    if tight := re.match(r" *(?:- +)?([\w-]+):(\S.*)", line):
        advice = f"Write “{tight[1]}: {tight[2][:60]}”."
        return Fault(f"There is no space after “{tight[1]}:”.", index + 1, advice)
    if "simple key" in context:
        advice = (
            "Write “name: value”. If it continues the text above, indent it further than that field's name."
        )
        return Fault(f"“{line.strip()[:60]}” is not a field.", index + 1, advice)
    if "block" in context or "not allowed" in problem:
        advice = "Fields that belong together start in the same column, and so do the “-” signs of one list."
        return Fault(f"“{line.strip()[:60]}” is not lined up with the lines above it.", index + 1, advice)
    return Fault(
        f"This is not valid YAML: {problem}.",
        index + 1,
        "Check the indentation and brackets, and put quotes around text that holds “: ” or starts with “{”.",
    )


def _needs_quotes(field: re.Match[str], line: int) -> Fault | None:
    name, value = field["name"], field["value"].rstrip()
    try:
        list(yaml.parse(f"{name}: {value[:2000]}", Loader=yaml.SafeLoader))
    except yaml.YAMLError:
        is_inline = value[0] in "{[" and not re.match(r"\{\w+=?\}", value)
        if is_inline:
            return None
        starts_oddly = value[0] in "{*&!%@`|>\"'-?"
        cause = f"starts with “{value[0]}”" if starts_oddly else "holds a colon"
        quoted = value.replace("'", "''") if len(value) <= 80 else "…"
        return Fault(f"The text of “{name}” {cause}, so it needs quotes.", line, f"Write {name}: '{quoted}'")
    return None


def _backslash_fault(word: str, line: int) -> Fault:
    return Fault(
        f"Between double quotes, YAML does not keep the backslash of “{word}”.", line, _BACKSLASH_ADVICE
    )


def lost_backslash(node: yaml.Node, lines: list[str]) -> Fault | None:
    start, end = node.start_mark, node.end_mark
    if getattr(node, "style", None) != '"' or node.value.isprintable():
        return None
    for index, line in enumerate(lines[start.line : end.line + 1], start.line):
        own = line[start.column if index == start.line else 0 : end.column if index == end.line else None]
        if found := _LATEX.search(own):
            return _backslash_fault(found[0], index + 1)
    return None


def split_by_comma(node: yaml.Node, lines: list[str]) -> Fault | None:
    """Inside { } and [ ], a comma ends a value, even in max(a, b)."""
    if not getattr(node, "flow_style", False):
        return None
    is_mapping = isinstance(node, yaml.MappingNode)
    brackets = "{ }" if is_mapping else "[ ]"
    items = [part for pair in node.value for part in pair] if is_mapping else node.value
    for index, item in enumerate(items):
        if not _is_bare(item) or not item.value:
            continue
        rest = (each.value for each in items[index + 1 : index + 20] if _is_bare(each))
        is_open = item.value.count("(") > item.value.count(")") and any(")" in each for each in rest)
        # A name with no colon after it is the rest of the sentence before.
        key = items[index + 1] if is_mapping and index % 2 and index + 2 < len(items) else None
        is_cut = (
            key and _is_bare(key) and not re.match(" *:", lines[key.end_mark.line][key.end_mark.column :])
        )
        if (is_open and re.search(r"[\w*/]\(", item.value)) or is_cut:
            return Fault(
                f"Inside {brackets}, the comma after “{item.value[-60:]}” ends the text.",
                item.start_mark.line + 1,
                "Put quotes around text with a comma.",
            )
    return None


def _is_bare(node: yaml.Node) -> bool:
    return isinstance(node, yaml.ScalarNode) and not node.style
