class QuantityError(ValueError):
    """Text cannot be read as the quantity asked for. The message names the cause, for whoever typed it."""
