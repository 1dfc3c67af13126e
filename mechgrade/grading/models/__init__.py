from mechgrade.grading.models.jobs import Chunk, Job, JobResult, JobStatus
from mechgrade.grading.models.scores import Cause, Mark, MarkStatus, ProposedChange, ScoreChange
from mechgrade.grading.models.work import WORKING, Draft, Hint, Submission, SubmissionStatus, Variant

__all__ = [
    "WORKING",
    "Cause",
    "Chunk",
    "Draft",
    "Hint",
    "Job",
    "JobResult",
    "JobStatus",
    "Mark",
    "MarkStatus",
    "ProposedChange",
    "ScoreChange",
    "Submission",
    "SubmissionStatus",
    "Variant",
]
