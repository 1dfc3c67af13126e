from mechgrade.api import idempotency
from mechgrade.api.webhooks import delivery

CHORES = [delivery.retire_old, delivery.announce_due, idempotency.forget_old_keys]
