"""For the apps above this one that keep rows about a student. Each is sent with `plan`, a MergePlan."""

from django.dispatch import Signal

# Receivers add to the plan's notes and obstacles, and write nothing.
planning_merge = Signal()
# In the merge's transaction, before any work has moved. Receivers move their rows to `plan.keep`.
merging = Signal()
