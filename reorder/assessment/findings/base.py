"""What a finding is."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from reorder.matrix import Axis, Indices

LEADING = 3  # findings that are shown unasked; so many fit beside the picture


def _no_items() -> Indices:
    return np.empty(0, np.intp)


@dataclass(frozen=True)
class Contrast:
    """One column's figure among a finding's members, and among the rows that they are set against.

    For a finding on columns, `index` and `label` are those of a row.
    """

    index: int
    label: str
    value: float
    reference: float
    effect: float  # the difference on the table's scale, in standard deviations of the column
    # Only if the column was tested against a covariate: as it is, and adjusted for all the tests.
    p_value: float | None = field(default=None, kw_only=True)
    q_value: float | None = field(default=None, kw_only=True)


@dataclass(frozen=True, eq=False)
class Finding:
    """One statement, with the rows or columns behind it as places in the table as given."""

    kind: str  # docs/findings.md lists them
    heading: str
    detail: str
    axis: Axis
    members: Indices  # what it is about
    others: Indices = field(default_factory=_no_items)  # what those are set against
    named: Indices = field(default_factory=_no_items)  # what the text names along `axis`
    contrasts: Sequence[Contrast] = ()
    figures: Mapping[str, float] = field(default_factory=dict)  # every other number in the text

    def __str__(self) -> str:
        return f"{self.heading}: {self.detail}"


@dataclass(frozen=True, eq=False, repr=False)
class Description:
    """The findings, the most telling first. It can be used as their sequence."""

    findings: Sequence[Finding]
    remark: str = ""  # what the figures are, or why there are none
    has_structure: bool = True

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.findings)

    def __len__(self) -> int:
        return len(self.findings)

    def __getitem__(self, place: int) -> Finding:
        return self.findings[place]

    def __repr__(self) -> str:
        return f"<Description: {', '.join(f.kind for f in self.findings) or 'nothing to report'}>"

    def __str__(self) -> str:
        return "\n".join(filter(None, [*map(str, self.findings), self.remark]))

    @property
    def leading(self) -> Sequence[Finding]:
        """About three: one more, rather than leave out the last of a few groups."""
        is_group = [f.kind == "group" and f.axis == self[0].axis for f in self.findings]
        is_last_group = is_group[LEADING : LEADING + 2] in ([True], [True, False])
        return self.findings[: LEADING + 1 if is_last_group else LEADING]
