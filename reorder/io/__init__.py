"""Reading and writing tables."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from reorder.io.source import Source
    from reorder.matrix import Axis, Matrix


def read(source: Source, /, **options: Any) -> Matrix:
    r"""Read a table from a file, and work out its format and its layout.

    The format is told from the content, never from the name. Every guess is listed in the
    result's `notes`, and each has a keyword that overrides it. A keyword that is left out is
    guessed. Name a column by its heading, or by its position in the file from 0, and a row by
    its label. See docs/formats.md for the formats, and docs/reading.md for the guesses.

    Parameters
    ----------
    source : str, path-like, bytes or file
        A path, the bytes of a file, or an open file. A string that holds a line break is
        taken as the table itself.
    **options
        Any of the other parameters.

    Returns
    -------
    Matrix
        The values with their labels and annotations.

    Other Parameters
    ----------------
    member : str
        The file to read from a zip archive. By default it is the largest.
    sheet : str or int
        A workbook's sheet, by its name or its position.
    hidden : {"keep", "drop"}
        Whether a sheet's hidden rows and columns are read, as they are by default.
    object : str
        The table to read from an R file that holds several. By default it is the largest.
    relation : str
        The relation to read from a Pajek file that holds several. By default it is the first.
    encoding : str
        The encoding of a text file, by any name that Python knows.
    separator : str
        The character between cells. One space means any white space, and two spaces mean a
        run of two or more.
    decimal : {".", ","}
        The decimal mark.
    skip_rows : int
        How many lines to skip at the top.
    skip_footer : int
        How many lines with content to skip at the bottom.
    header_rows : int
        How many lines hold headings.
    label_row : int
        Which of those lines, from 0, labels the columns. The others become annotations.
    label_column : str, int, list or False
        The column that labels the rows, several that do so together, or False if none does.
    value_columns, value_rows : list
        Columns and rows to take as values, whatever they look like. A column of words then holds
        categories.
    annotation_columns, annotation_rows : list
        Columns that describe the rows, and rows that describe the columns.
    left_out_columns, left_out_rows : list
        Columns and rows that are not to be used.
    family : str
        Where several things were measured of each sample, the measure whose columns are the
        table. An empty string takes all of them.
    codes : dict
        The number that each word stands for, such as `{"low": 1, "high": 2}`. None in place
        of a number makes the word a missing cell.
    levels : dict
        Columns to take as categories, each with its levels from the lowest to the highest, or
        with None if they have no order: `{"Size": ["small", "large"], "Colour": None}`.
    below_limit : {"half", "limit", "zero", "missing"}
        What a cell such as `<0.05` becomes. By default it is half its limit.
    totals : {"drop", "keep"}
        Whether rows and columns that sum up others are set aside, as they are by default.
    blanks : {"missing", "zero"}
        What a blank cell, or a pair without a record, stands for.
    mirror : bool
        Whether to fill the blank half of a square table from the other half.
    kind : {"table", "distance", "similarity"}
        What the values mean; see `Matrix`.
    layout : {"wide", "long"}
        A wide file has a line for each row. A long file is a list of records, each of which
        names a row and a column, and it is pivoted into a table.
    row_key, col_key : str or int
        In a long file, the columns that name each record's row and its column.
    value : str, int or False
        In a long file, the column of values, or False to count the records.
    combine : {"sum", "mean", "median", "min", "max", "first", "last", "count"}
        In a long file, how several records of one pair become one cell.
    most : int
        In a long file, pivot only this many rows and columns, those with the most records.
    accepted : list
        Kinds of question that the app is not to ask again, such as `"short_lines"`.

    Raises
    ------
    InputError
        If the file cannot be opened, holds no table, or exceeds a limit on size.

    See Also
    --------
    annotate : Add labels or annotations from a second file.
    write : Write a table to a file.

    Examples
    --------
    >>> import reorder
    >>> table = reorder.read("site;soil;oak;ash\nA;clay;1,5;4\nB;sand;2,5;0\nC;clay;3,0;1\n")
    >>> table
    <Matrix: table, 3 × 2, annotated by “soil”>
       oak  ash
    A  1.5    4
    B  2.5    0
    C    3    1
    >>> table.row_annotations
    {'soil': ('clay', 'sand', 'clay')}

    A list of records is pivoted.

    >>> sales = "shop,fruit,kg\nEast,fig,2\nEast,fig,3\nEast,plum,1\nWest,plum,4\n"
    >>> reorder.read(sales, layout="long", combine="sum", blanks="zero")
    <Matrix: table, 2 × 2>
          fig  plum
    East    5     1
    West    0     4
    """
    # Imported late: Arrow and pandas would triple the time that `import reorder` takes.
    from reorder.io.reading import read_with_account

    return read_with_account(source, **options).matrix


def annotate(matrix: Matrix, source: Source, axis: Axis | None = None, **options: Any) -> Matrix:
    r"""Add labels or annotations to a table from a second file.

    An annotation is a text that describes each row or each column, such as a sample's
    treatment. The file's column, or first row, that matches the table's labels is found, and
    its other columns are added. A plain list is joined by position, and gives its labels to a
    table that has none.

    Parameters
    ----------
    matrix : Matrix
        The table.
    source : str, path-like, bytes or file
        Delimited text or a workbook, given as for `read`.
    axis : {"rows", "cols"}, optional
        The axis that the file describes. By default it is whichever the file matches.
    **options
        The keywords of `read` that open a file: `member`, `sheet`, `encoding` and `separator`.

    Returns
    -------
    Matrix
        A new table, whose `notes` list the labels that did not match.

    Raises
    ------
    InputError
        If the file matches the table neither by label nor by length.

    Examples
    --------
    >>> import reorder
    >>> table = reorder.Matrix([[1, 4], [2, 0]], ["A", "B"], ["oak", "ash"])
    >>> reorder.annotate(table, "site,soil\nB,sand\nA,clay\n").row_annotations
    {'soil': ('clay', 'sand')}
    """
    from reorder.io.joining import join

    return join(matrix, source, axis, options)
