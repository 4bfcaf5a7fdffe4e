"""What was left out of a table by someone who had seen it. Later tests must allow for that."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Selection:
    """Of the lines of one axis."""

    left_out: int = 0
    following: str = ""  # the annotation that the others were kept for following, if any


NO_SELECTION = (Selection(), Selection())  # of the rows, and of the columns
