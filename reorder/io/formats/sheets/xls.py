"""The details of a sheet in an .xls file."""

import io

from reorder.io.formats.sheets.details import Details

# These built-in formats are dates and times, which each reader sees in the form of their country.
_LOCAL_FORMATS = range(14, 23)


def details(data: bytes, name: str) -> Details:
    import xlrd

    found, quiet = Details(), {"logfile": io.StringIO(), "on_demand": True, "ragged_rows": True}
    with xlrd.open_workbook(file_contents=data, formatting_info=True, **quiet) as book:
        sheet = book.sheet_by_name(name)
        keys = [style.format_key for style in book.xf_list]
        codes = {key: each.format_str or key for key, each in book.format_map.items()}
        formats = [key if key in _LOCAL_FORMATS else codes.get(key, 0) for key in keys]
    for row in range(sheet.nrows):
        for col, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                error = xlrd.error_text_from_code.get(sheet.cell_value(row, col), "#N/A")
                found.errors[row, col] = error
            elif kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                own = formats[sheet.cell_xf_index(row, col)]
                if own and str(own).lower() != "general":
                    found.formats[own].extend((row, col))
    found.hidden_rows = [range(k, k + 1) for k, row in sheet.rowinfo_map.items() if row.hidden]
    found.hidden_cols = [range(k, k + 1) for k, col in sheet.colinfo_map.items() if col.hidden]
    return found
