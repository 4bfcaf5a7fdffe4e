"""A recipe holds every choice, and an analysis is its result on one table."""
