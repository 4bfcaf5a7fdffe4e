"""From a grid of cells to a table. docs/reading.md describes each guess.

`cells` reads figures that need their surroundings. `bounds` and `lines` find the header and the
body. `roles` then gives each column and row its role, and `wide` or `pivot` makes the Matrix.

The rules in `headings`, `keys`, `label_column`, `column_rules`, `categories`, `row_rules`, `totals`
and `blanks` only give evidence, which `evidence` weighs. Their thresholds are rules of thumb; the
comment on each says what it tells apart, and `python -m benchmarks.ordinary` measures them.
"""
