from html import escape
from problems.working.lines import *
def read_working(glossary, text, decimal_mark):
    return tuple(ReadLine(n, t, escape(t), e) for n, t, e in numbered(text))
def check_working(glossary, solved, text, tolerance, decimal_mark):
    return tuple(CheckedLine(n, t, escape(t), LineVerdict.NOTED, "Noted.") for n, t, e in numbered(text))
