"""The Celery application. Start a worker with `celery -A mechgrade.celery worker`."""

import os

from celery import Celery
from kombu.transport import sqlalchemy, virtual

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mechgrade.settings")

# As a transport option this would be handed on to SQLAlchemy, which refuses it.
sqlalchemy.Transport.polling_interval = 0.25
# Handing prefetched messages back to a Redis that has gone away crashes the worker (Celery 5.7).
# No job depends on them: the sweeper queues any that stalls.
virtual.Channel.do_restore = False

app = Celery("mechgrade")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
