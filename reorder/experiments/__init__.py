"""Synthetic matrices with a known order."""
