"""Ordination: the rows of a table as points on a map, with alike ones close together."""
