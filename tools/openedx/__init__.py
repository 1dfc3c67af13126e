"""MechGrade against Open edX's own LTI code: `make check-openedx`."""
