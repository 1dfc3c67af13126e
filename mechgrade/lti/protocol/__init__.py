"""LTI 1.3's messages to and from an LMS, in this project's own types."""
