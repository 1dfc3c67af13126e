"""The product's settings for the servers under test, with gates, and with less waiting for the sweeper."""

from mechgrade.settings import *  # noqa: F403
from mechgrade.settings import CELERY_BEAT_SCHEDULE, INSTALLED_APPS

INSTALLED_APPS = [*INSTALLED_APPS, "tests.faults.probes.Probes"]
CELERY_BEAT_SCHEDULE["sweep"]["schedule"] = 2.0
