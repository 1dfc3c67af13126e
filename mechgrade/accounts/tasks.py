from mechgrade.accounts import mail
from mechgrade.celery import app


@app.task(name=mail.TASK)  # type: ignore[untyped-decorator]
def send_links() -> None:
    mail.send_due()
