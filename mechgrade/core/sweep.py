"""The sweep: each app regularly picks up what a crash, a lost message or the clock has left for it.

An app joins with a module `sweep.py` that lists its functions as `CHORES`. A chore takes no arguments, and
must be safe to run at any time and from several processes at once.
"""

import logging
from collections.abc import Callable
from importlib import import_module

from django.apps import apps
from django.utils.module_loading import module_has_submodule

logger = logging.getLogger(__name__)


def chores() -> list[Callable[[], object]]:
    joined = [app for app in apps.get_app_configs() if module_has_submodule(app.module, "sweep")]
    return [chore for app in joined for chore in import_module(f"{app.name}.sweep").CHORES]


def sweep() -> None:
    for chore in chores():
        try:
            chore()
        except Exception:
            logger.exception("A chore is left for the next sweep")
