"""The error that users are meant to read."""


class InputError(ValueError):
    """Something wrong with what was given; the message names the cause and the cure."""
