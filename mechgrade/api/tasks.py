from mechgrade.api.webhooks import delivery, outbox
from mechgrade.celery import app


@app.task(name=outbox.DELIVER_TASK)  # type: ignore[untyped-decorator]
def deliver_webhooks(webhook_id: int) -> None:
    if delivery.deliver(webhook_id):
        outbox.announce(webhook_id)
