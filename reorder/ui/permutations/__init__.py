"""The parts of the Permutations page."""
