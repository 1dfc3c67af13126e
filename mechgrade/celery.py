"""The Celery application. Start a worker with `celery -A mechgrade.celery worker`."""

import os

from celery import Celery
from kombu.transport.sqlalchemy import Transport

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mechgrade.settings")

# As a transport option this would be handed on to SQLAlchemy, which refuses it.
Transport.polling_interval = 0.25

app = Celery("mechgrade")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(["mechgrade.grading"])
