"""Ordering methods. `registry` lists them, `run` applies one, and each other module is a family."""
