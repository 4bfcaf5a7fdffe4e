"""Every order and every route, in plain Python, and the same as the page works them out."""

from itertools import pairwise, permutations, product

import numpy as np
import pandas as pd

from reorder.permutations import Rule, staging, trade_offs


def obeys(order, rule, closed):
    kind, one, other = rule
    a, b = order.index(one), order.index(other)
    touch = abs(a - b) == 1 or (closed and abs(a - b) == len(order) - 1)
    return {"starts": a == 0, "before": a < b, "next_to": touch, "apart": not touch}[kind]


def mirror(order, closed):
    return (order[0], *order[:0:-1]) if closed else order[::-1]


def every_route(records, items, closed=False, directed=False, home=0):
    """Yield the order, by the items' places, and the totals, for each choice of lines."""
    lines, place = {}, {name: k for k, name in enumerate(items)}
    for start, end, _, *amounts in records.itertuples(index=False):
        a, b = place[start], place[end]
        for pair in {(a, b), (a, b) if directed else (b, a)}:
            lines.setdefault(pair, []).append(amounts)
    for order in permutations(range(len(items))):
        if not closed or order[0] == home:
            for legs in product(*(lines.get(p, ()) for p in pairwise(order + order[:closed]))):
                yield order, tuple(round(sum(each), 6) for each in zip(*legs, strict=True))


def unbeaten(points):
    front = []
    for point in sorted(set(points)):
        if not front or point[1] < front[-1][1]:
            front.append(point)
    return front


def random_records(rng, n, directed, most=30):
    """Some pairs have no link, and some have several. Small amounts make many ties."""
    pairs = [(a, b) for a, b in permutations(range(n), 2) if directed or a < b]
    lines = [
        (f"town {a}", f"town {b}", mode, *(rng.integers(1, most, 2) / 10).tolist())
        for a, b in pairs
        for mode in ("x", "y", "z")[: rng.choice(4, p=[0.1, 0.5, 0.3, 0.1])]
    ]
    return pd.DataFrame(lines, columns=["from", "to", "mode", "p", "q"])


def random_rules(rng, n, most):
    kinds = rng.choice(["before", "next_to", "apart", "starts"], rng.integers(most + 1))
    return [Rule(str(kind), *rng.choice(n, 2, replace=False).tolist()) for kind in kinds]


def on_page(matrix, choices, *selections):
    """Return the scene and the trade-off, by the steps that ui/permutations/exploring.py takes."""
    choices = choices.filled(matrix)
    choices.view["selections"] = [*selections, {}, {}][:2]
    links, rules = choices.links(matrix), [Rule(*rule) for rule in choices.rules]
    space = staging.space_of(links, 0.5, 0, staging.guiding_rules(links, choices))
    found = choices.traded and trade_offs.over_all_modes(
        links, rules, choices.link_list(matrix), choices.traded
    )
    level = links.attributes[-1].name, float(np.median(links.attributes[-1].known))
    return staging.scene_of(space, choices, found and found.front, level), found
