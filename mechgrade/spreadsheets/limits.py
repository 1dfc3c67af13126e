"""How much of a spreadsheet is read, and the error for one that is not."""

MAX_BYTES = 10 * 2**20
MAX_UNPACKED_BYTES = 50 * 2**20
MAX_ROWS = 20_000
MAX_COLUMNS = 1_000
MAX_CELLS = 2_000_000

SAVE_AS = "Save the table as an Excel workbook (.xlsx) or as CSV, and try again."


class TableError(ValueError):
    """A file cannot be read. The message is for the person who chose it."""
