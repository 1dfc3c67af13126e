"""Signed messages to other systems, sent from an outbox."""
