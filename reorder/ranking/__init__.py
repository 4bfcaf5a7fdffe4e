"""The key entities in two-sided data, as in Rank-Vis (Chen et al. 2020). See docs/rank.md."""

from reorder.ranking.levels import LEVELS, levels
from reorder.ranking.ranks import Ranking, Side, rank
from reorder.ranking.relations import records_of

__all__ = ["LEVELS", "Ranking", "Side", "levels", "rank", "records_of"]
