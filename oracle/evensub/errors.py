"""Bad input. The other way to fail, evensub's own fault, is `results.InternalError`."""


class InputError(ValueError):
    """Bad input or usage. The message gives the place, the cause and the cure."""
