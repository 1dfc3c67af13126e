"""What staff learn from the marks: the gradebook, its exports, and insight."""
