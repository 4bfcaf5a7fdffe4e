"""Measures of an order. `registry` lists them, `scoring` computes them, the rest are families."""
