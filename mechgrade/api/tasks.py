from mechgrade.api.webhooks import delivery, outbox
from mechgrade.celery import app
from mechgrade.core.workers import wake_worker


@app.task(name=outbox.DELIVER_TASK)  # type: ignore[untyped-decorator]
def deliver_webhooks(webhook_id: int) -> None:
    if delivery.deliver(webhook_id):
        wake_worker(outbox.DELIVER_TASK, webhook_id)
