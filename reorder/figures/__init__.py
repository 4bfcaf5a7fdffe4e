"""Colours and charts, apart from any page."""
