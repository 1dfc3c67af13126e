"""A web server and a supervised worker on one machine."""
