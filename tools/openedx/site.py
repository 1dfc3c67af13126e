"""Serves lti-consumer-xblock on loopback: `python -m tools.openedx.site PORT TOOL_URL DIRECTORY`.

It runs in Open edX's virtual environment. Everything under /api/ is the package's own, and so is what
`student_view` and `author_view` render. The few pages around them stand in for the LMS and for Studio.
"""

import sys
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command
from django.core.servers.basehttp import run
from django.core.wsgi import get_wsgi_application


def main(port: str, tool_url: str, directory: str) -> None:
    settings.configure(
        SECRET_KEY="placeholder",
        ALLOWED_HOSTS=["127.0.0.1"],
        DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": Path(directory, "edx.db")}},
        INSTALLED_APPS=[
            "django.contrib.auth",
            "django.contrib.contenttypes",
            "django.contrib.sessions",
            "config_models",
            "lti_consumer",
        ],
        MIDDLEWARE=[
            "edx_django_utils.cache.middleware.RequestCacheMiddleware",
            "django.contrib.sessions.middleware.SessionMiddleware",
            "django.contrib.auth.middleware.AuthenticationMiddleware",
        ],
        TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}],
        LOGGING={
            "version": 1,
            "disable_existing_loggers": False,
            "handlers": {"console": {"class": "logging.StreamHandler"}},
            "root": {"handlers": ["console"], "level": "INFO"},
        },
        ROOT_URLCONF="tools.openedx.pages",
        # The package asks for these, since a deep link comes back in a post from another site.
        SESSION_COOKIE_SAMESITE="None",
        SESSION_COOKIE_SECURE=True,
        LMS_ROOT_URL=f"http://127.0.0.1:{port}",
        PLATFORM_NAME="Open edX",
        SERVICE_VARIANT="lms",
        USAGE_ID_PATTERN=r"(?P<usage_id>[^/]+)",
        TOOL_URL=tool_url,
    )
    django.setup()
    call_command("migrate", verbosity=0)

    from tools.openedx import stand_ins

    stand_ins.install()
    run("127.0.0.1", int(port), get_wsgi_application(), threading=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
