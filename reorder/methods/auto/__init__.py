"""Find the order unaided, and name it. docs/auto.md explains each step.

`standard_form` and `view_choice` decide how the items are compared, and `views` makes denoised
points of them. `candidates` proposes orders, which `curves` judges locally and `robinson` globally.
`clusters` and `communities` look for groups, which `valleys` and `clouds` test. `naming` names the
shape, `polishing` fits the noise, and `search` puts these together.

A constant that is said to be tuned was set while Auto was developed on the benchmark that is named.
The range over which the results hold is known only where a comment gives it.
"""
