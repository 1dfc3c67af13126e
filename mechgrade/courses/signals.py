"""For the apps above this one."""

from django.dispatch import Signal

# With `assignment`, which is locked, and `by`. A receiver returns a context manager, inside which the
# assignment's problems, points and pools are then edited. It can undo the edit by raising.
editing_items = Signal()
