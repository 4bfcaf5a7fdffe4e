"""What a workbook can store in a cell. The exports share it, and must not load the reader."""

from enum import IntEnum

NumberFormat = str | int  # a code such as "0.0%", or the number of one that Excel has built in


class CellType(IntEnum):
    TEXT = 0
    NUMBER = 1
    BOOLEAN = 2
    DATE = 3  # with or without its time
    DURATION = 4  # or a time of day
