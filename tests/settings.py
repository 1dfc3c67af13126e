"""The product's settings, with a data directory and a database that belong to this run alone."""

import atexit
import os
import secrets
import shutil
import tempfile

os.environ["MECHGRADE_DATA"] = tempfile.mkdtemp(prefix="mechgrade-test-")
atexit.register(shutil.rmtree, os.environ["MECHGRADE_DATA"], ignore_errors=True)
os.environ.pop("CELERY_BROKER_URL", None)

from mechgrade.settings import *  # noqa: E402, F403
from mechgrade.settings import DATA_DIR, DATABASES  # noqa: E402

# A file rather than memory, so that other threads and a worker process can open it.
_on_sqlite = DATABASES["default"]["ENGINE"].endswith("sqlite3")
_name = str(DATA_DIR / "test.sqlite3") if _on_sqlite else f"test_mechgrade_{secrets.token_hex(6)}"
DATABASES["default"].update(TEST={"NAME": _name}, CONN_MAX_AGE=0)

# Or each new test client would first list every static file.
WHITENOISE_AUTOREFRESH = True
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
