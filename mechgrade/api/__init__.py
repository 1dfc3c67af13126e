"""The REST API, with its tokens and webhooks: an entrance to the functions that the pages call."""
