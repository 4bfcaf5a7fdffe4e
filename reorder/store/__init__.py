"""Saved sessions. `sessions.Store` is the one class that reads and writes them."""
