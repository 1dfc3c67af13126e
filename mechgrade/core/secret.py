"""The secret key of an installation that was given none."""

import contextlib
import os
import secrets
import tempfile
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured


def stored_secret(path: Path) -> str:
    """Read the key in `path`, making it first if need be. Only its owner can read the file."""
    if not path.exists():
        # The web server and the worker may start together. A link appears whole or not at all, and
        # never replaces a file, so both end up reading the same key.
        descriptor, draft = tempfile.mkstemp(dir=path.parent)
        try:
            with os.fdopen(descriptor, "w", encoding="ascii") as file:
                file.write(secrets.token_urlsafe(50))
                file.flush()
                os.fsync(descriptor)
            with contextlib.suppress(FileExistsError):
                os.link(draft, path)
        finally:
            Path(draft).unlink()
    secret = path.read_text(encoding="utf-8").strip()
    if not secret:
        raise ImproperlyConfigured(f"{path} is empty. Restore it, or delete it to have a new key made.")
    return secret
