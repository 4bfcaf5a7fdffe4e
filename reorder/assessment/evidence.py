"""What the test of structure found. It is plain data, and holds no row of the table."""

from collections.abc import Sequence
from dataclasses import dataclass

from reorder.assessment.counts import Association
from reorder.assessment.levels import SIGNIFICANCE
from reorder.prepare.tolerances import ROUNDING


@dataclass(frozen=True)
class Evidence:
    strength: float
    chance_strengths: Sequence[float]
    null: str  # how the copies were made
    compared_on: str
    part: Sequence[int] | None  # the shape of the random part that was tested, if not all was
    is_map: bool  # the distances are those of places in two or three dimensions
    association: Association | None  # if the table could be counts, and departs from its totals
    has_few_items: bool
    has_only_totals: bool  # as counts, the cells are what their totals predict

    @property
    def how_copied(self) -> str:
        if self.part is None:
            return self.null
        return "{} To save time, a random part of {:,} × {:,} was tested.".format(
            self.null, *self.part
        )

    @property
    def as_orderly(self) -> int:
        """How many copies came out at least as orderly as the table."""
        return sum(each >= self.strength - ROUNDING for each in self.chance_strengths)

    @property
    def permutation_p(self) -> float:
        return (1 + self.as_orderly) / (1 + len(self.chance_strengths))

    @property
    def deciding_counts(self) -> Association | None:
        """The association, where it alone shows that the table has structure."""
        is_needed = self.has_few_items and self.permutation_p > SIGNIFICANCE
        return self.association if is_needed else None

    @property
    def p_value(self) -> float:
        return self.deciding_counts.p_value if self.deciding_counts else self.permutation_p

    @property
    def is_real(self) -> bool:
        return self.p_value <= SIGNIFICANCE
