"""Whose records are on show: one entity's, or one pair's."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from reorder._support.wording import quote
from reorder.matrix import Indices
from reorder.ranking.answer import Answer
from reorder.ranking.choices import RankChoices, nothing_selected


@dataclass(frozen=True)
class Focus:
    items: tuple[int | None, int | None]  # on each side; None for all of them
    names: tuple[str | None, str | None]

    @staticmethod
    def of(own: RankChoices, answer: Answer) -> "Focus":
        """What was clicked last, if the filters have left it; or else the leading entity."""
        sides = answer.ranking.sides
        if own.shows_pair and own.marked:
            first, second = own.marked
            if first in sides[0].names and second in sides[1].names:
                items = sides[0].names.index(first), sides[1].names.index(second)
                return Focus(items, (first, second))
        side, name = own.entity or (0, None)
        names = sides[side].names
        item = names.index(name) if name in names else int(sides[side].order[0])
        if side:
            return Focus((None, item), (None, names[item]))
        return Focus((item, None), (names[item], None))

    @property
    def is_pair(self) -> bool:
        return None not in self.items

    @property
    def entity(self) -> tuple[int, int]:
        """The side and the number of the entity; of the first one, for a pair."""
        return next((side, item) for side, item in enumerate(self.items) if item is not None)

    @property
    def title(self) -> str:
        return " × ".join(name for name in self.names if name is not None)

    def subject(self, answer: Answer, records: int) -> str:
        """Say whose records these are, and which filters they have passed."""
        named = zip(answer.ranking.sides, self.names, strict=True)
        whose = " and ".join(f"{side.title} {quote(name)}" for side, name in named if name)
        return f"{whose}: {answer.described(records)}"

    def records(self, answer: Answer) -> Indices:
        """Their places among the ranked records."""
        pairs = zip(answer.ranking.relations.codes, self.items, strict=True)
        return np.flatnonzero(np.all([codes == k for codes, k in pairs if k is not None], axis=0))


def turn_to(own: RankChoices, sent: Any) -> None:
    """`sent` has the side and the name of an entity."""
    if sent["side"] in (0, 1):
        own.entity, own.selection = [sent["side"], str(sent["name"])], nothing_selected()
        own.shows_pair, own.marked = False, None
