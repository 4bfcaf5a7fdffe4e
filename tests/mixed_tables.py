"""Synthetic tables of categories and numbers."""

import numpy as np
import pandas as pd


def households():
    """Twelve rows, small enough to give to R."""
    columns = {
        "Age": [23, 31, 45, 52, 38, 67, 71, 29, 58, 41, 35, 63],
        "Rooms": [1, 2, 4, 5, 3, 4, 3, 2, 6, 3, 2, 5],
        "Home": "rents rents owns owns rents owns owns lodges owns rents lodges owns",
        "Area": "city city town farm town farm coast city town city coast coast",
        "Car": "no no yes yes yes yes no no yes no yes yes",
        "Sport": "often often some never some never never often some some often never",
    }
    frame = pd.DataFrame(
        {k: pd.Categorical(v.split()) if isinstance(v, str) else v for k, v in columns.items()}
    )
    frame["Sport"] = frame["Sport"].cat.reorder_categories(["never", "some", "often"], ordered=True)
    return frame


def classes(seed, n=120, k=3, categories=8, numbers=2, noise=0.25):
    """Return a table whose rows come from k classes, and each row's class. A noise of 1 makes the
    columns independent."""
    rng = np.random.default_rng(seed)
    groups, columns = rng.integers(k, size=n), {}
    for j in range(categories):
        count = (3, 2, 4, 6)[j % 4]
        usual = rng.permutation(max(count, k))[:k] % count
        by_chance = rng.choice(count, n, p=rng.dirichlet(np.full(count, 2)))
        levels = np.where(rng.random(n) < noise, by_chance, usual[groups])
        columns[f"Q{j}"] = pd.Categorical([f"{'abcdef'[level]}{j}" for level in levels])
    for j in range(numbers):
        columns[f"X{j}"] = 50 + 20 * (1 - noise) * rng.permutation(k)[groups] + rng.normal(0, 9, n)
    return pd.DataFrame(columns), groups


def renamed(frame, seed):
    """The same table, with other names for its unordered levels, and those in another order."""
    rng, frame = np.random.default_rng(seed), frame.copy()
    for name, column in frame.items():
        if column.dtype == "category" and not column.cat.ordered:
            count = len(column.cat.categories)
            column = column.cat.rename_categories([f"{name}-{k}" for k in rng.permutation(count)])
            frame[name] = column.cat.set_categories(sorted([*column.cat.categories, "0 unused"]))
    return frame
