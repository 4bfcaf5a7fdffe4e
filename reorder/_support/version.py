"""The release, which methods paragraphs cite and stored orders are marked with."""

VERSION = "0.3.0"
