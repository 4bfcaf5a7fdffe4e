"""Order a table by a variable that the user knows, and test which lines follow it."""
