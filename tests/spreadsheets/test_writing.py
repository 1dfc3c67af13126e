import io

import openpyxl
import pytest

from mechgrade.spreadsheets import writing
from tests.reports.test_exports import FORMULAS, rows


@pytest.mark.parametrize("dialect", [writing.PLAIN, writing.EXCEL_POINT, writing.EXCEL_COMMA])
def test_no_cell_is_a_formula_whatever_separator_it_is_opened_with(dialect):
    content = writing.csv_bytes(
        [["a", text] for text in [*FORMULAS, "a;=1", "a,@b", "a\n-1+1", "a;+1+1"]], dialect
    )
    for separator in ",;\t":
        cells = [cell for row in rows(content, separator) for cell in row]
        assert not [cell for cell in cells if cell.startswith(tuple("=+-@\t\r"))]


def test_a_workbook_takes_any_text_and_any_title():
    titles = ["A/B: [x]?" * 9, "a/b: [x]?" * 9, "'", "History"]
    book = openpyxl.load_workbook(
        io.BytesIO(writing.xlsx_bytes({t: [["=1", "#N/A", "a\x07", -1.5]] for t in titles}))
    )
    assert len({name.casefold() for name in book.sheetnames if len(name) <= 31}) == 4
    found = [(cell.value, cell.data_type) for cell in next(book.active.rows)]
    assert found == [("=1", "s"), ("#N/A", "s"), ("a\ufffd", "s"), (-1.5, "n")]


def test_a_title_cannot_break_out_of_the_file_name():
    response = writing.download(b"", '../a"\r\nSet-Cookie: x.csv')
    assert response["Content-Disposition"] == 'attachment; filename="a Set-Cookie x.csv"'
