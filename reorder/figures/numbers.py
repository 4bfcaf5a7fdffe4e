"""Numbers in figures."""

import math


def number(value: float, digits: int = 3) -> str:
    """As `formatNumber` in assets/dom.js writes it."""
    size = abs(value)
    if size and not 1e-4 <= size < 1e15:
        text = f"{value:.{digits}g}"
    else:
        decimals = max(0, digits - 1 - math.floor(math.log10(size or 1)))
        text = f"{value:,.{decimals}f}"
        text = text.rstrip("0").rstrip(".") if decimals else text
    return text.replace("-", "−", value < 0)
