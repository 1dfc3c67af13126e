"""Theory questions: a formula to type, or one option to choose."""
