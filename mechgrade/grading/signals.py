"""News for the apps above this one. Each is sent inside the transaction that made it true.

So a receiver that writes to an outbox commits with the change, and one that raises undoes it. Students
wait on that transaction's locks: use a fixed number of queries, and leave the network to a task.
"""

from typing import NamedTuple

from django.dispatch import Signal


class NewScore(NamedTuple):
    variant_id: int
    enrolment_id: int
    item_id: int
    assignment_id: int
    course_id: int
    before: float | None
    after: float | None


# With `changes`, a list of NewScore that is never empty, and `job`, a Job or None.
scores_changed = Signal()
# With `job`, whether it is done or has failed.
job_finished = Signal()
