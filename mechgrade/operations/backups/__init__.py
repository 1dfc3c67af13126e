"""Backups that do not depend on the database or on the release that wrote them."""
