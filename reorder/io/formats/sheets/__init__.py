"""What the workbook parser does not tell: number formats, errors, and hidden rows and columns.

There is a module for each kind of workbook, whose `details` looks through one sheet for them.
"""
