"""A regrade through Celery on PostgreSQL, against plain batched SQL on the same rows.

    python benchmarks/regrade.py [SIZE...]

It makes and drops a database of its own, on the server in DATABASE_URL or else on this machine's, and
starts its own Redis and one worker process. The baseline has one connection, as the worker does.
"""

import argparse
import cProfile
import os
import pstats
import sys
import time
from pathlib import Path

import psycopg
from _services import Process, installation, settle, worker

SIZES = (100_000, 1_000_000)
MOST_TIMES_SQL = 5
# Ten times the answers may take twelve times as long.
MOST_GROWTH = 1.2
MOST_MEGABYTES = 300
WARM_UP_ANSWERS = 1000

READS = (
    "SELECT id, score, revision, state FROM grading_variant WHERE id = ANY(%s)",
    "SELECT id, variant_id, answers, received_at FROM grading_submission WHERE variant_id = ANY(%s)",
    "SELECT id, verdict, message, value, submission_id, part FROM grading_mark WHERE submission_id = ANY(%s)",
)
WRITE_SCORES = """
    UPDATE grading_variant SET score = new.score, revision = new.revision
    FROM unnest(%b::bigint[], %b::float8[], %b::int[]) AS new (id, score, revision)
    WHERE grading_variant.id = new.id"""
WRITE_MARKS = """
    UPDATE grading_mark SET verdict = new.verdict, message = new.message, value = new.value
    FROM unnest(%b::bigint[], %b::text[], %b::text[], %b::float8[]) AS new (id, verdict, message, value)
    WHERE grading_mark.id = new.id"""


def plain_sql(address: str, batch: int) -> float:
    """Reads every variant, submission and mark, and writes every score and mark back, in batches."""
    settle(address)
    with psycopg.connect(address) as database:
        start = time.perf_counter()
        ids = [pk for (pk,) in database.execute("SELECT id FROM grading_variant ORDER BY item_id, id")]
        # Or the planner may scan a whole table for each batch, which would make the baseline too easy.
        database.execute("SET enable_seqscan = off")
        for at in range(0, len(ids), batch):
            variants = database.execute(READS[0], [ids[at : at + batch]], prepare=False).fetchall()
            sent = database.execute(READS[1], [ids[at : at + batch]], prepare=False).fetchall()
            marks = database.execute(READS[2], [[row[0] for row in sent]], prepare=False).fetchall()
            for write, rows, width in ((WRITE_SCORES, variants, 3), (WRITE_MARKS, marks, 4)):
                database.execute(write, [[row[i] for row in rows] for i in range(width)], prepare=False)
            database.commit()
        return time.perf_counter() - start


def family(pid: int) -> list[Path]:
    """The /proc directories of a process and its children."""
    children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    return [Path(f"/proc/{each}") for each in (pid, *children)]


def peak_megabytes(pid: int) -> float:
    """Of the larger of the worker's two processes."""
    statuses = [(each / "status").read_text() for each in family(pid)]
    return max(int(status.partition("VmHWM:")[2].split()[0]) for status in statuses) / 1024


def processor_seconds(pid: int) -> float:
    ticks = [(each / "stat").read_text().rpartition(")")[2].split()[11:13] for each in family(pid)]
    return sum(int(user) + int(system) for user, system in ticks) / os.sysconf("SC_CLK_TCK")


def measure(address: str, answers: int, working: Process | None) -> tuple[float, float, str]:
    """The seconds that the regrade and the baseline take, and a description of the work.

    Without a worker, the job is done here under a profiler.
    """
    from _students import answered_assignment
    from django.core.management import call_command

    from mechgrade.courses.editing import update_assignment
    from mechgrade.grading import jobs
    from mechgrade.grading.models import Mark
    from mechgrade.grading.regrading import start_regrade

    call_command("flush", interactive=False)
    assignment, owner = answered_assignment(answers)
    wrong = Mark.objects.filter(verdict="incorrect")
    wrong_before = wrong.count()
    assignment = update_assignment(assignment, tolerance=0.02)
    baseline = plain_sql(address, jobs.CHUNK_SIZE)
    settle(address)

    start = time.perf_counter()
    job = start_regrade(assignment, by=owner, may_fall=True)
    if working is None:
        with cProfile.Profile() as profiler:
            while jobs.advance(job.pk):
                pass
        pstats.Stats(profiler).strip_dirs().sort_stats("cumulative").print_stats(60)
    while not job.is_finished:
        if working and working.poll() is not None:
            sys.exit("The worker has stopped.")
        time.sleep(0.2)
        job.refresh_from_db(fields=["finished_at"])
    seconds = time.perf_counter() - start

    job.refresh_from_db()
    if job.status != "done" or job.flagged or not job.changed:
        sys.exit(f"The regrade is {job.status}, with {job.flagged} flagged and {job.changed} changed.")
    total, diagnosed = Mark.objects.count(), wrong.exclude(mistakes=[]).count()
    work = (
        f"{total:,} answers to {job.total:,} variants: {diagnosed / total:.0%} wrong and diagnosed, "
        f"{(wrong_before - wrong.count()) / total:.0%} of verdicts "
        f"and {job.changed / job.total:.0%} of scores changed"
    )
    # The quicker of two runs, so that a busy moment cannot flatter the regrade.
    return seconds, min(baseline, plain_sql(address, jobs.CHUNK_SIZE)), work


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("sizes", nargs="*", type=int, default=SIZES, help="numbers of stored answers")
    parser.add_argument("--profile", action="store_true", help="profile the first size, with no worker")
    options = parser.parse_args()
    met = []

    def report(what: str, value: float, most: float) -> None:
        met.append(value <= most)
        print(
            f"  {what}: {value:.1f} (target at most {most:g}: {'met' if met[-1] else 'MISSED'})", flush=True
        )

    with installation() as address:
        if options.profile:
            measure(address, options.sizes[0], None)
            return 0
        with worker() as working:
            measure(address, WARM_UP_ANSWERS, working)
            times = []
            for size in options.sizes:
                used = processor_seconds(working.pid)
                seconds, baseline, work = measure(address, size, working)
                used = processor_seconds(working.pid) - used
                times.append(seconds)
                print(f"{work}\n  regrade {seconds:.1f} s, plain SQL {baseline:.1f} s")
                print(f"  the worker's processor time: {used:.1f} s; load average {os.getloadavg()[0]:.1f}")
                if len(times) == 1:
                    report("times plain SQL", seconds / baseline, MOST_TIMES_SQL)
                else:
                    first = options.sizes[0]
                    report(f"times the regrade of {first:,}", seconds / times[0], MOST_GROWTH * size / first)
                report("the worker's peak memory in MB", peak_megabytes(working.pid), MOST_MEGABYTES)
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
