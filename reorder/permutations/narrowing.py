"""The released import path of two names that live in `filtering` and `rules`."""

from reorder.permutations.filtering import narrow
from reorder.permutations.rules import Rule

__all__ = ["Rule", "narrow"]
