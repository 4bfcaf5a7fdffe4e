"""The release, which methods paragraphs cite and stored orders are marked with."""

VERSION = "0.2.0"
