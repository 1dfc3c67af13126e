"""Downloading problems of the bank, or an assignment, as a quiz file."""
