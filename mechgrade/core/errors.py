from django.core.exceptions import ValidationError


class Refused(ValidationError):
    """A well-formed request that the present state does not allow, such as an answer after closing."""
