"""Parts of the settings. Django is not set up yet when this is imported."""

from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

LOG_LEVELS = ("INFO", "WARNING", "ERROR")


def behind_tls(site_url: str) -> dict[str, Any]:
    """Neither web server speaks TLS, so an https address means that a proxy stands in front."""
    site = urlsplit(site_url)
    if site.scheme != "https":
        return {}
    return {
        "SECURE_PROXY_SSL_HEADER": ("HTTP_X_FORWARDED_PROTO", "https"),
        "SECURE_SSL_REDIRECT": True,
        "SECURE_SSL_HOST": site.netloc,
        "SECURE_REDIRECT_EXEMPT": [r"^(healthz|readyz)$"],
        "SECURE_HSTS_SECONDS": 365 * 24 * 60 * 60,
        "SECURE_HSTS_INCLUDE_SUBDOMAINS": True,
        "SECURE_HSTS_PRELOAD": True,
        "SESSION_COOKIE_SECURE": True,
        "CSRF_COOKIE_SECURE": True,
    }


def logging_for(level: str = "", *, debug: bool = False) -> dict[str, Any]:
    """JSON lines on standard error. With `debug`, plain text from which nothing is withheld."""
    level = level.strip().upper() or "WARNING"
    if level not in LOG_LEVELS:
        raise ImproperlyConfigured(f"MECHGRADE_LOG_LEVEL must be one of {', '.join(LOG_LEVELS)}.")
    plain = {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"lines": plain if debug else {"()": "mechgrade.operations.logs.JsonFormatter"}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "lines"}},
        "root": {"handlers": ["stderr"], "level": "ERROR" if level == "ERROR" else "WARNING"},
        "loggers": {
            "mechgrade": {"level": level},
            "django": {"level": "ERROR"},
            "gunicorn.error": {"level": "WARNING", "propagate": True},
            # Its lines have paths and query strings. RequestLogMiddleware writes ours.
            "gunicorn.access": {"level": "CRITICAL"},
        },
    }
