from mechgrade.grading.models.jobs import Chunk, Job, JobKind, JobStatus
from mechgrade.grading.models.scores import Mark, MarkStatus, ScoreChange
from mechgrade.grading.models.work import Hint, Submission, SubmissionStatus, Variant

__all__ = [
    "Chunk",
    "Hint",
    "Job",
    "JobKind",
    "JobStatus",
    "Mark",
    "MarkStatus",
    "ScoreChange",
    "Submission",
    "SubmissionStatus",
    "Variant",
]
