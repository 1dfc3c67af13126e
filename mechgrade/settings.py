"""Settings, read from the environment. With none set, everything lives in one data directory."""

from ipaddress import ip_network
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
import platformdirs
from django.core.exceptions import ImproperlyConfigured

from mechgrade.core.secret import stored_secret
from mechgrade.operations.configuration import behind_tls, logging_for

env = environ.Env()
PACKAGE_DIR = Path(__file__).resolve().parent

DATA_DIR = Path(env.str("MECHGRADE_DATA", "") or platformdirs.user_data_dir("mechgrade", appauthor=False))
DATA_DIR = DATA_DIR.expanduser().resolve()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

SECRET_KEY = env.str("MECHGRADE_SECRET_KEY", "") or stored_secret(DATA_DIR / "secret-key")
DEBUG = env.bool("MECHGRADE_DEBUG", False)
ALLOWED_HOSTS: list[str] = env.list("MECHGRADE_ALLOWED_HOSTS", default=["localhost", "127.0.0.1", "[::1]"])

SITE_URL: str = env.str("MECHGRADE_URL", "").strip().rstrip("/")
if SITE_URL:
    _site = urlsplit(SITE_URL)
    if _site.scheme not in ("http", "https") or not _site.hostname or _site.path or _site.query:
        raise ImproperlyConfigured("MECHGRADE_URL must be like https://mechgrade.example.edu, with no path.")
    ALLOWED_HOSTS.append(f"[{_site.hostname}]" if ":" in _site.hostname else _site.hostname)
    CSRF_TRUSTED_ORIGINS = [SITE_URL]
PROXIES: int = env.int("MECHGRADE_PROXIES", 1 if behind_tls(SITE_URL) else 0)
globals().update(behind_tls(SITE_URL))

SENDS_MAIL = bool(env.str("EMAIL_URL", ""))
if SENDS_MAIL:
    if not SITE_URL:
        raise ImproperlyConfigured("EMAIL_URL needs MECHGRADE_URL, the address that links in mail lead to.")
    globals().update(env.email_url("EMAIL_URL"))
    DEFAULT_FROM_EMAIL = env.str("MECHGRADE_MAIL_FROM", "") or f"MechGrade <mechgrade@{_site.hostname}>"
    EMAIL_TIMEOUT = 10

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.contrib.humanize",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "mechgrade.accounts",
    "mechgrade.bank",
    "mechgrade.courses",
    "mechgrade.grading",
    "mechgrade.authoring",
    "mechgrade.rosters",
    "mechgrade.reports",
    "mechgrade.paper",
    "mechgrade.lti",
    "mechgrade.api",
    "mechgrade.operations",
    "mechgrade.help",
]

MIDDLEWARE = [
    "mechgrade.operations.request_logs.RequestLogMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "csp.middleware.CSPMiddleware",
    "mechgrade.core.request_size.RequestSizeMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "mechgrade.lti.frames.FrameMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "mechgrade.rosters.impersonation.StudentViewMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
]

ROOT_URLCONF = "mechgrade.urls"
WSGI_APPLICATION = "mechgrade.wsgi.application"

_WHEEL_TEMPLATES = PACKAGE_DIR / "_templates"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_WHEEL_TEMPLATES if _WHEEL_TEMPLATES.is_dir() else PACKAGE_DIR.parent / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]

STATIC_URL = "/static/"
STATICFILES_DIRS = [PACKAGE_DIR / "static"]
WHITENOISE_USE_FINDERS = True

_database: dict[str, Any] = (
    env.db_url("DATABASE_URL")
    if env.str("DATABASE_URL", "")
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": str(DATA_DIR / "mechgrade.sqlite3")}
)
if _database["ENGINE"] == "django.db.backends.sqlite3":
    # A deferred transaction that reads and then writes fails at once when another writer got in between.
    # An immediate one waits its turn, and stands in for the row locks that SQLite lacks.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
else:
    # This prepares only the queries of mechgrade.core.lookups.
    _database.setdefault("OPTIONS", {}).setdefault("prepare_threshold", 0)
DATABASES = {"default": {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True, **_database}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
LOGIN_URL = "accounts:login"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = "accounts:login"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}"}
    for name in ("MinimumLengthValidator", "CommonPasswordValidator", "NumericPasswordValidator")
]

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}
DATA_UPLOAD_MAX_MEMORY_SIZE = 1024 * 1024

REST_FRAMEWORK = {
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "mechgrade.api.errors.handle",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "MechGrade",
    "DESCRIPTION": "Set assignments, fetch variants, submit answers and read grades.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "POSTPROCESSING_HOOKS": ["mechgrade.api.schema.add_messages"],
    "SORT_OPERATIONS": False,
}
API_RATE: int = env.int("MECHGRADE_API_RATE", 12_000)
try:
    WEBHOOK_NETWORKS = [ip_network(n.strip()) for n in env.list("MECHGRADE_WEBHOOK_NETWORKS", default=[])]
except ValueError as error:
    raise ImproperlyConfigured(f"MECHGRADE_WEBHOOK_NETWORKS must be like 10.1.0.0/16: {error}.") from None

LANGUAGE_CODE = "en-gb"
TIME_ZONE = "UTC"
USE_TZ = True

LOGGING = logging_for(env.str("MECHGRADE_LOG_LEVEL", ""), debug=DEBUG)

BROKER_FILE: Path | None = None if env.str("CELERY_BROKER_URL", "") else DATA_DIR / "broker.sqlite3"
CELERY_BROKER_URL = f"sqla+sqlite:///{BROKER_FILE}" if BROKER_FILE else env.str("CELERY_BROKER_URL")
# A request does not wait for a broker that is down: the sweeper queues its job later.
CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any] = (
    {"connect_args": {"timeout": 10, "check_same_thread": False}}
    if BROKER_FILE
    else {"socket_connect_timeout": 2, "max_retries": 0}
)
if BROKER_FILE:
    # This transport has no broadcast, and crashes a prefork pool that loses a child.
    CELERY_WORKER_POOL = "solo"
    CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_BEAT_SCHEDULE = {"sweep": {"task": "mechgrade.sweep", "schedule": 30.0}}
CELERY_BEAT_SCHEDULE_FILENAME = str(DATA_DIR / "beat-schedule")
