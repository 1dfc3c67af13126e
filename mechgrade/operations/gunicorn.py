"""Gunicorn's settings: `gunicorn --config python:mechgrade.operations.gunicorn`."""

from mechgrade.operations.configuration import logging_for

wsgi_app = "mechgrade.wsgi:application"
worker_class = "gthread"
# Each thread keeps a database connection.
threads = 4
# An LMS's login request can have a long query string.
limit_request_line = 8190
control_socket_disable = True
logconfig_dict = logging_for()
