"""Running an installation: TLS, logs, readiness, backups and students’ personal data."""
