"""The types of part: a number, a choice or a formula, each with its own reading, key and marking."""
