"""Find the order unaided: several candidates compete at predicting each row from its neighbours.

`views` makes denoised points of a table, `candidates` proposes orders, `curves` judges and refines
them, `clusters` looks for groups, `polishing` fits the noise, and `search` puts these together.
"""
