"""An LMS takes a cell with no score as an order to erase its grade. These are the ways to deal with that."""

from django.db.models import TextChoices


class Blanks(TextChoices):
    SEPARATE = "separate", "Leave those students out, with a file for each assignment"
    LEAVE_OUT = "leave_out", "Leave those students out, with any other scores that they have"
    KEEP = "keep", "Keep them in, and erase any grade that the LMS has in those cells"
