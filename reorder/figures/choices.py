"""Put choices that name a table's labels, annotations or categories into a style."""

from collections.abc import Sequence

from reorder._support.wording import quote, quoted
from reorder.errors import InputError
from reorder.figures.style import FigureStyle
from reorder.matrix import AXES, Matrix


def annotations(matrix: Matrix, names: Sequence[str]) -> list[str]:
    """Return the names, or raise InputError if the table lacks such an annotation."""
    known = [*matrix.row_annotations, *matrix.col_annotations]
    if unknown := [name for name in names if name not in known]:
        cure = f"It has {quoted(known, 9)}." if known else "It has none at all."
        raise InputError(f"The table has no annotation {quoted(unknown)}. {cure}")
    return list(names)


def mark(style: FigureStyle, matrix: Matrix, labels: Sequence[str]) -> None:
    """Mark the rows and the columns with these labels. The figure notes any that it lacks."""
    rows, cols = set(matrix.row_labels), set(matrix.col_labels)
    style.mark_rows = [label for label in labels if label in rows or label not in cols]
    style.mark_cols = [label for label in labels if label in cols]


def colour(style: FigureStyle, matrix: Matrix, name: str, category: str, given: object) -> None:
    """Give a category a colour that is written in any of the ways of CSS."""
    from PIL import ImageColor

    _check_categories(matrix, name, [category])
    try:
        channels = ImageColor.getrgb(str(given))[:3]
        written = f"#{bytes(channels).hex()}"
    except ValueError:
        raise InputError(
            f"The colour of {quote(category)} cannot be {quote(given)}. Write one like #d55e00, "
            "or a name like teal."
        ) from None
    style.colours.setdefault(name, {})[category] = written


def order(style: FigureStyle, matrix: Matrix, name: str, categories: Sequence[str]) -> None:
    _check_categories(matrix, name, categories)
    style.category_order[name] = list(categories)


def _check_categories(matrix: Matrix, name: str, categories: Sequence[str]) -> None:
    if name not in matrix.category_names:
        annotations(matrix, [name])
    known = {text for axis in AXES for text in matrix.descriptions(axis).get(name, ()) if text}
    if unknown := [category for category in categories if category not in known]:
        raise InputError(
            f"{quote(name)} has no category {quoted(unknown)}. It has {quoted(sorted(known), 9)}."
        )
