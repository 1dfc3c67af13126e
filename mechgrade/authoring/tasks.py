from mechgrade.authoring import audits
from mechgrade.celery import app


@app.task(name=audits.AUDIT_TASK)  # type: ignore[untyped-decorator]
def run_audit() -> None:
    if audits.run_next():
        audits.announce()
