"""Formats that are known but not read. Each is refused by its name, with the way to convert it."""

import re

from reorder.errors import InputError
from reorder.io.formats.base import PREAMBLE

AS_CSV = "Save the table as CSV or as an Excel workbook, or paste its cells."
_UNPACK = "Unpack it and choose the table inside, or pack that as zip or gzip."
_FROM_PYTHON = "Open it in Python, and save the table with pandas' to_csv."

# What the file starts with, as a pattern; its name; and the cure.
_BINARY = (
    (rb"%PDF", "a PDF", "Copy the table's cells and paste them, or ask for the spreadsheet."),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*", "a picture", AS_CSV),
    (
        rb"\x89HDF",
        "an HDF5 file, such as BIOM 2, AnnData or Loom",
        "Export the table as CSV from the program that made it. BIOM has biom convert --to-tsv.",
    ),
    (rb"MATLAB \d\.\d MAT-file", "a MATLAB file", "Save the table in MATLAB with writematrix."),
    (
        rb"\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}LIB",
        "a SAS file",
        "Use PROC EXPORT to write CSV.",
    ),
    (rb"SQLite format 3", "an SQLite database", "Export the table that you want as CSV."),
    (rb"ARROW1|FEA1", "a Feather file", "Save the table as Parquet or CSV."),
    (rb"CDF[\x01\x02\x05]", "a NetCDF file", "Export one variable as CSV."),
    (rb"\x80[\x02-\x05][\x95c}\]]", "a Python pickle, which is not safe to open", _FROM_PYTHON),
    (rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd", "a 7-Zip, RAR or Zstandard archive", _UNPACK),
    (rb"(?s).{257}ustar[ \0]", "a tar archive", _UNPACK),
    (rb"\{\\rtf", "a formatted document", AS_CSV),
)
_TEXT = (
    (r"#NEXUS\b", "a NEXUS file", "Export its distances as PHYLIP, or its characters as CSV."),
    (r"#mega\b", "a MEGA file", "Export its distances as CSV or as an Excel workbook."),
    (
        r"DL[\s,]+(N[RCM]?[\s,]*=?\s*\d|FORMAT)",
        "a UCINET DL file",
        "Export the matrix from UCINET to Excel, or as a Pajek network.",
    ),
    (r"(%.*\n\s*)*@relation\s", "a Weka ARFF file", "Open it in Weka, and save it as CSV."),
    (r"##fileformat=VCF", "a VCF file", "Export its genotypes as a table, with bcftools query."),
    (
        r">[^\n\t,]*\n[A-Z*-]{20,}\n|\d+ +\d+ *\n.{10} *[ACGTUN?-]{10}",
        "a file of sequences (FASTA or PHYLIP)",
        "Compute their distances first, and save those as PHYLIP or CSV.",
    ),
    (r"\([^\n]*\)[^\n,()]*;\s*$", "a Newick tree", "Export its distances as PHYLIP or CSV."),
    (r"(strict )?(di)?graph\s+\S*\s*\{", "a Graphviz file", "Save the network as GraphML or GML."),
    (r"(<\?xml[^>]*>\s*)?<gexf", "a GEXF network", "Export it from Gephi as GraphML."),
    (r"<!doctype html|<html", "a web page", AS_CSV),
    (r"<\?xml", "an XML file", AS_CSV),
)
_HEAD_BYTES = 300  # the furthest signature, that of tar, starts at byte 257


def check_bytes(data: bytes) -> None:
    for start, what, cure in _BINARY:
        if re.match(start, data[:_HEAD_BYTES]):
            raise _refusal(what, cure)


def check_text(text: str) -> None:
    head = text[:PREAMBLE].lstrip()
    for start, what, cure in _TEXT:
        if re.match(start, head, re.IGNORECASE):
            raise _refusal(what, cure)


def _refusal(what: str, cure: str) -> InputError:
    return InputError(f"This is {what}, which Reorder does not read. {cure}")
