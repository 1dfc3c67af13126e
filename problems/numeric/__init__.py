"""Numeric problems: from an author's givens and steps to keys, fair variants, marks and solutions."""
