"""Find the pattern in a table by reordering its rows and columns."""

from reorder._support.version import VERSION
from reorder.analysis.recipe import Recipe
from reorder.assessment import assess
from reorder.assessment.alternatives import alternatives
from reorder.assessment.findings import describe
from reorder.comparison import compare
from reorder.errors import InputError
from reorder.experiments.examples import example
from reorder.experiments.generator import generate
from reorder.exports.plotting import plot
from reorder.exports.tables import write
from reorder.io import annotate, read
from reorder.matrix import Categories, Matrix
from reorder.methods.registering import register_method
from reorder.methods.registry import list_methods
from reorder.methods.run import seriate
from reorder.metrics.registry import list_metrics
from reorder.metrics.scoring import score
from reorder.ordering import Ordering
from reorder.ordinations.ordination import ordination
from reorder.prepare.steps import transform

__version__ = VERSION
__all__ = [
    "Categories",
    "InputError",
    "Matrix",
    "Ordering",
    "Recipe",
    "alternatives",
    "annotate",
    "assess",
    "compare",
    "describe",
    "example",
    "generate",
    "list_methods",
    "list_metrics",
    "ordination",
    "plot",
    "read",
    "register_method",
    "score",
    "seriate",
    "transform",
    "write",
]
