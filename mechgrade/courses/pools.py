"""Which of an assignment's problems a student gets."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from django.utils.crypto import salted_hmac

from mechgrade.courses.models import Item


def drawn_items(items: Iterable[Item], student_id: int, opened: Collection[int]) -> list[Item]:
    """All that are in no pool and the student's few from each pool, in order.

    `opened` has the ids of the items that the student has a variant of. They come first in the draw,
    so adding to a pool takes away nothing that a student has seen. A voided problem comes last.
    """

    def rank(item: Item) -> tuple[bool, bool, bytes]:
        lot = salted_hmac("mechgrade.pool", f"{item.pk}:{student_id}", algorithm="sha256")
        return item.pk not in opened, bool(item.void), lot.digest()

    chosen = []
    pools = defaultdict(list)
    for item in items:
        if item.pool:
            pools[item.pool].append(item)
        else:
            chosen.append(item)
    for pool, members in pools.items():
        chosen += sorted(members, key=rank)[: pool.draw]
    return sorted(chosen, key=lambda item: item.position)
