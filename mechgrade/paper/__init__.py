"""Exams on paper: printed sheets, and answers from a spreadsheet."""
