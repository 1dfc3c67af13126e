"""The little Markdown that an author may write, as HTML and as plain text."""

import re
from collections.abc import Callable, Iterator, Sequence

from markdown_it import MarkdownIt

from problems.errors import Misstated

MAX_COLUMNS = 20

# No links, images or raw HTML: nothing that an author writes can become an attribute or a request.
_MARKDOWN = MarkdownIt("zero").enable(["emphasis", "list", "newline", "escape", "backticks", "table"])
# Pages allow no inline styles, and a wide table has to scroll on a phone.
_TABLE_MARKUP = {
    "<table>": '<div class="table-scroll prose-table" role="group" aria-label="Table" tabindex="0"><table>',
    "</table>": "</table></div>",
    ' style="text-align:right"': ' class="numeric"',
    ' style="text-align:center"': "",
    ' style="text-align:left"': "",
}
_RULE = re.compile(r"^(?=.*\|)(?=.*-)[ |:-]+$", re.MULTILINE)


def as_html(source: str, *, inline: bool = False) -> str:
    if inline:
        return str(_MARKDOWN.renderInline(source))
    html = str(_MARKDOWN.render(source))
    for markup, ours in _TABLE_MARKUP.items():
        html = html.replace(markup, ours)
    return html


def as_plain(source: str, fill: Callable[[str], str]) -> str:
    """`fill` puts back what was set aside, which has to happen before a table's columns are measured."""

    def finish(text: str) -> str:
        return fill(re.sub(r"\\([$*_|])", r"\1", text))

    def unwrapped(lines: Sequence[str]) -> str:
        return finish(re.sub(r"(?<!\n)\n(?![\n-])", " ", "\n".join(lines)))

    lines, done = source.split("\n"), 0
    if not (tables := list(_table_spans(source))):
        return unwrapped(lines)
    blocks = []
    for start, end in tables:
        rows = [[finish(cell) for cell in _cells(line)] for line in (lines[start], *lines[start + 2 : end])]
        blocks += [unwrapped(lines[done:start]).strip(), _aligned(rows)]
        done = end
    return "\n\n".join(filter(None, [*blocks, unwrapped(lines[done:]).strip()]))


def check_tables(source: str, path: tuple[str | int, ...]) -> None:
    """Markdown would drop the cells that a row has too many of, without a word."""
    if any(len(_cells(rule)) > MAX_COLUMNS for rule in _RULE.findall(source)):
        raise Misstated(path, f"A table may have at most {MAX_COLUMNS} columns.")
    lines = source.split("\n")
    for start, end in _table_spans(source):
        width = len(_cells(lines[start]))
        for number, line in enumerate(lines[start + 2 : end], start=1):
            if (count := len(_cells(line))) > width or "|" not in line:
                message = f"Row {number} of this table has {count} cell(s), and its heading has {width}."
                raise Misstated(path, message, "Give each row the same cells, and end with an empty line.")


def _table_spans(source: str) -> Iterator[tuple[int, int]]:
    for token in _MARKDOWN.parse(source) if "|" in source else ():
        if token.type == "table_open" and token.map:
            yield token.map[0], token.map[1]


def _cells(line: str) -> list[str]:
    inner = re.sub(r"^\||(?<!\\)\|$", "", line.strip())
    return [cell.strip() for cell in re.split(r"(?<!\\)\|", inner)]


def _aligned(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(len(row[i]) for row in rows if i < len(row)) for i in range(len(rows[0]))]
    ruled = [rows[0], ["-" * width for width in widths], *rows[1:]]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in ruled)
