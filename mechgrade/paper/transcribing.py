"""The job that stores and marks the rows of an upload."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TypedDict

from mechgrade.accounts.models import User
from mechgrade.grading.actions import record_sheet
from mechgrade.grading.jobs import Kind, Outcome, register
from mechgrade.grading.marking.save import lock_variants, mark_variants
from mechgrade.grading.models import Job, JobResult, Mark, MarkStatus, Submission, SubmissionStatus
from mechgrade.paper.cells import answer_in
from mechgrade.paper.faults import Cause, Fault
from mechgrade.paper.models import Exam, PrintedProblem
from mechgrade.paper.printing import printed_problems

_Answer = tuple[int, str, str]
"""Item id, part and text."""


class Heading(TypedDict):
    label: str
    item: int
    part: str
    kind: str
    unit: str


class UploadedRow(TypedDict):
    row: int
    student: int
    name: str
    cells: list[str]
    """One for each heading."""


@dataclass
class _Transcript:
    """What became of one row."""

    entry: UploadedRow
    faults: list[dict[str, str]] = field(default_factory=list)
    read: list[tuple[int, Heading, str]] = field(default_factory=list)
    """Variant id, heading and text of each answer."""
    changed: list[int] = field(default_factory=list)
    """Variant ids."""


def row_result(
    number: int, student: str, faults: Sequence[Mapping[str, str]], *, read: int = 0, changed: bool = False
) -> JobResult:
    return JobResult(
        row=number,
        code=faults[0]["cause"] if faults else "",
        message="\n".join(
            f"{fault['place'] or student or 'This row'}: {fault['message']}" for fault in faults
        ),
        data={"student": student, "faults": faults, "read": read, "changed": changed},
    )


def _run(job: Job, entries: list[UploadedRow]) -> Outcome:
    exam = Exam.objects.select_related("assignment__course").get(assignment=job.assignment)
    students = [entry["student"] for entry in entries]
    lock_variants(list(exam.current.filter(variant__enrolment__in=students).values_list("pk", flat=True)))
    sheets = printed_problems(exam, students)
    printed = [each for sheet in sheets.values() for each in sheet.values()]
    stored = _newest_submissions([each.pk for each in printed])
    earlier = _answers_set_aside(exam, students)
    transcripts = [
        _transcribe(
            job, entry, sheets.get(entry["student"], {}), stored, earlier.get(entry["student"], set())
        )
        for entry in entries
    ]
    PrintedProblem.objects.bulk_update(printed, ["sources"])

    marked = mark_variants([pk for each in transcripts for pk in each.changed], job)
    _report_unreadable(transcripts, _newest_submissions([each.pk for each in printed]))
    order = {heading["label"]: place for place, heading in enumerate(job.options["headings"])}
    results = [
        row_result(
            each.entry["row"],
            each.entry["name"],
            sorted(each.faults, key=lambda fault: order.get(fault["place"], -1)),
            read=len(each.read),
            changed=bool(each.changed),
        )
        for each in transcripts
    ]
    return Outcome(changed=marked.changed, flagged=marked.flagged, results=results)


def _newest_submissions(variant_ids: Collection[int]) -> dict[int, Submission]:
    return {
        each.variant_id: each for each in Submission.objects.filter(variant__in=variant_ids).order_by("pk")
    }


def _answers_set_aside(exam: Exam, student_ids: Collection[int]) -> dict[int, set[_Answer]]:
    """All that was ever entered for sittings that no longer count, by student id."""
    old = exam.printed.filter(variant__enrolment__in=student_ids).exclude(variant__set_aside_by=None)
    found: dict[int, set[_Answer]] = defaultdict(set)
    entered = Submission.objects.filter(variant__in=old.values("variant"))
    for student, item, answers in entered.values_list("variant__enrolment", "variant__item", "answers"):
        found[student].update((item, part, text) for part, text in answers.items())
    return found


def _repeats_earlier_sitting(
    job: Job, entry: UploadedRow, sheet: Mapping[int, PrintedProblem], set_aside: set[_Answer]
) -> bool:
    """The class's first spreadsheet may come back to correct another row. A choice can be the same twice."""
    given = set()
    for heading, cell in zip(job.options["headings"], entry["cells"], strict=True):
        with suppress(Fault):
            unclear = job.options["unclear_commas"]
            if text := answer_in(cell, heading["kind"], heading["unit"], unclear_commas=unclear):
                given.add((heading["item"], heading["part"], text))
    could_recur = {
        (item, part.name)
        for item, each in sheet.items()
        for part in each.variant.item.version.load().asked
        if part.is_shared or part.option_count
    }
    has_numbers = any((item, part) not in could_recur for item, part, _ in given)
    return has_numbers and given <= set_aside


def _transcribe(
    job: Job,
    entry: UploadedRow,
    sheet: Mapping[int, PrintedProblem],
    stored: Mapping[int, Submission],
    set_aside: set[_Answer],
) -> _Transcript:
    transcript = _Transcript(entry)
    before: dict[int, dict[str, str]] = {
        item: stored[each.pk].answers if each.pk in stored else {} for item, each in sheet.items()
    }
    if not any(entry["cells"]):
        # The student was absent, or their script is with another marker.
        if any(before.values()) and not job.options["keep_if_empty"]:
            message = "Answers from an earlier upload were kept. To remove them, type a dash in the row."
            transcript.faults.append(Fault(Cause.EMPTY_ROW, message).at(""))
        return transcript
    if set_aside and _repeats_earlier_sitting(job, entry, sheet, set_aside):
        message = "These are the answers of a sitting that was set aside, so the row was not read."
        transcript.faults.append(Fault(Cause.EARLIER_SITTING, message).at(""))
        return transcript
    if not sheet:
        message = "No sheet was printed for this student, so there are no numbers to mark against."
        transcript.faults.append(Fault(Cause.NOT_PRINTED, message).at(""))
        return transcript

    written: dict[int, dict[str, str]] = defaultdict(dict)
    for heading, cell in zip(job.options["headings"], entry["cells"], strict=True):
        label, item, part = heading["label"], heading["item"], heading["part"]
        if not cell and job.options["keep_if_empty"]:
            continue
        try:
            text = answer_in(
                cell, heading["kind"], heading["unit"], unclear_commas=job.options["unclear_commas"]
            )
            if item not in sheet or part not in sheet[item].variant.item.version.load().part_names:
                if text:
                    raise Fault(Cause.NOT_ON_SHEET, "This was not printed on the student’s sheet.")
                continue
            # Workers may reach two uploads in either order.
            if sheet[item].sources.get(part, 0) > job.pk:
                raise Fault(Cause.SUPERSEDED, "A newer upload has already given this answer.")
        except Fault as fault:
            transcript.faults.append(fault.at(label, cell))
            continue
        written[item][part] = text
        sheet[item].sources[part] = job.pk
        if text:
            transcript.read.append((sheet[item].pk, heading, text))
        elif not cell and (earlier := before[item].get(part)):
            message = "The cell is empty, so this earlier answer no longer counts."
            transcript.faults.append(Fault(Cause.REMOVED, message).at(label, earlier))

    assert isinstance(job.started_by, User)
    for item, answers in written.items():
        variant = sheet[item].variant
        parts = variant.item.version.load().part_names
        whole = {part: text for part, text in (before[item] | answers).items() if part in parts}
        if record_sheet(variant, whole, by=job.started_by):
            transcript.changed.append(variant.pk)
    return transcript


def _report_unreadable(transcripts: Sequence[_Transcript], stored: Mapping[int, Submission]) -> None:
    """Taken from the marks, so that the report cannot disagree with the scores."""
    marks = Mark.objects.filter(submission__in=stored.values(), status=MarkStatus.UNREADABLE)
    messages = {(mark.submission_id, mark.part): mark.message for mark in marks}
    for transcript in transcripts:
        for variant_id, heading, text in list(transcript.read):
            submission = stored[variant_id]
            if submission.status == SubmissionStatus.FAILED:
                fault = Fault(Cause.NOT_MARKED, "The answer is stored, and a regrade tries it again.")
            elif (message := messages.get((submission.pk, heading["part"]))) is None:
                continue
            elif message.startswith("The unit is missing"):
                fault = Fault(Cause.MISSING_UNIT, message)
            else:
                fault = Fault(Cause.UNREADABLE, message)
            transcript.faults.append(fault.at(heading["label"], text))
            transcript.read.remove((variant_id, heading, text))


TRANSCRIBING = register(Kind("paper-answers", "Grading a paper exam", _run, max_chunk_size=25))
