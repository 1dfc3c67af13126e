from mechgrade.api import feed, idempotency
from mechgrade.api.webhooks import delivery

CHORES = [
    feed.announce_visible_scores,
    delivery.retire_old,
    delivery.announce_due,
    idempotency.forget_old_keys,
]
