"""The adapter around pylti1p3next: messages to and from an LMS, in this project's own types."""
