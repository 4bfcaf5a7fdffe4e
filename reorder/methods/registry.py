"""Every method. Menus, the docs' tables and the contract tests all loop over this."""

from reorder._support.wording import choices, quote
from reorder.errors import InputError
from reorder.methods.base import Method, Setting

DEFAULT_METHOD = "auto"
TRIANGULAR = "triangular"
WITH_DENDROGRAMS = ("olo", "cluster")

ANY = "Any pattern"
GROUPS = "Groups"
BANDS = "Bands and rings"
GRADIENTS = "Gradients and rankings"
NEIGHBOURS = "Similar neighbours"
BASELINES = "Baselines"

_LINKAGE = Setting(
    "linkage",
    "Distance between groups",
    "average",
    "How far apart two groups count as being, when deciding which to join next.",
    options={
        "average": "Average over their members",
        "complete": "Their farthest members (complete)",
        "single": "Their nearest members (single)",
        "ward": "Added variance (Ward)",
    },
    in_methods="{} linkage",
)
_STEADYING = Setting(
    "steadying",
    "Rounds of steadying",
    3,
    "Replaces the two reference rows by averages, so that noise does not pick them. "
    "0 is the method as published.",
    low=0,
    high=20,
    in_methods="pivots averaged over {} rounds",
)
_THRESHOLD = Setting(
    "threshold",
    "Count cells above",
    None,
    "Only cells above this value count (for distances, below it). Empty means automatic.",
    in_methods="a threshold of {:g}",
)
_EFFORT = Setting(
    "effort",
    "Search effort",
    1,
    "Twice the effort takes twice the time, and may find a slightly better order.",
    low=1,
    high=20,
    in_methods="a search effort of {}",
)


def _groups(name: str, noun: str) -> Setting:
    about = "0 leaves the number to the method, and 1 means no groups."
    said = f"the number of groups of {noun} fixed at {{}}"
    return Setting(name, f"Groups of {noun}", 0, about, low=0, high=50, in_methods=said)


_METHODS = (
    Method(
        "auto",
        "Automatic",
        "Tries several kinds of order, and keeps the one that fits best. Start here.",
        ANY,
        "auto.method:auto",
        "our own design",
        settings=(_groups("row_groups", "rows"), _groups("col_groups", "columns")),
        works="jointly",
        distances="projected",
        compiled=True,
        cost=lambda n, p: 0.01 + n * p * 6e-7,
        term="Reorder's automatic method",
    ),
    Method(
        "hybrid",
        "Guess the classic pattern (Hybrid Sort)",
        "Helps when you expect a band, a ring, a gradient or blocks, but do not know which.",
        ANY,
        "patterns:hybrid",
        "our own design, after Silva 2020",
        works="jointly",
        distances="projected",
        term="Hybrid Sort",
    ),
    Method(
        "olo",
        "Smooth clusters (optimal leaf order)",
        "Helps when rows fall into groups; it also makes neighbours as alike as the groups allow.",
        GROUPS,
        "trees:optimal_leaves",
        "Bar-Joseph, Gifford and Jaakkola 2001",
        (_LINKAGE,),
        distances="all pairs",
        per_group=True,
        compiled=True,
        cost=lambda n, p: n**3 / 2e10,
        term="hierarchical clustering with optimal leaf ordering",
    ),
    Method(
        "cluster",
        "Clusters (hierarchical clustering)",
        "Helps when rows fall into groups, as in the usual clustered heatmap.",
        GROUPS,
        "trees:cluster",
        "Sokal and Michener 1958",
        (_LINKAGE,),
        distances="all pairs",
        per_group=True,
        term="agglomerative hierarchical clustering",
    ),
    Method(
        "vat",
        "Nearest first (VAT)",
        "Helps to see whether there are groups at all, even long or oddly shaped ones.",
        GROUPS,
        "networks:spanning_tree",
        "Bezdek and Hathaway 2002",
        distances="all pairs",
        per_group=True,
        term="the visual assessment of cluster tendency (VAT)",
    ),
    Method(
        "block",
        "On/off blocks (Block Reordering)",
        "Helps when groups of columns switch on and off together, in many combinations.",
        GROUPS,
        "patterns:block",
        "our own design, after Santos et al. 2016",
        works="jointly",
        directed=True,
        term="Block Reordering",
    ),
    Method(
        "bicluster",
        "Paired groups (biclustering)",
        "Helps when each group of rows has its own group of columns, as topics have their words.",
        GROUPS,
        "biclustering:bicluster",
        "Dhillon 2001",
        (_groups("groups", "rows and columns"),),
        works="jointly",
        cost=lambda n, p: 0.05 + n * p * 1e-7 + (n + p) * 2e-5,
        term="spectral co-clustering",
    ),
    Method(
        "bea",
        "Clump large values (bond energy)",
        "Helps with counts and yes/no tables, by making large cells touch each other.",
        GROUPS,
        "paths:bond_energy",
        "McCormick, Schweitzer and White 1972",
        works="jointly",
        distances="all pairs",
        compiled=True,
        cost=lambda n, p: min(n / 2000, 0.1),
        term="the bond energy algorithm",
    ),
    Method(
        "polar",
        "Around a circle (Polar Sort)",
        "Helps when each row peaks somewhere along a sequence or a cycle, even in heavy noise.",
        BANDS,
        "projection:polar",
        "Silva 2019",
        distances="projected",
        term="Polar Sort",
    ),
    Method(
        "psf",
        "Around a circle, quickly (PSF)",
        "Finds the same bands and rings as Polar Sort, in less time on large tables.",
        BANDS,
        "projection:polar_fastmap",
        "Silva 2021",
        (_STEADYING,),
        distances="projected",
        term="Polar Sort on a FastMap projection (PSF)",
    ),
    Method(
        "ca",
        "Sequence from counts (correspondence analysis)",
        "Helps with counts or presences, such as finds in graves or species along a slope.",
        BANDS,
        "spectral:correspondence",
        "Hill 1974",
        works="jointly",
        term="the first axis of a correspondence analysis",
    ),
    Method(
        "spectral",
        "Along a chain of likeness (spectral)",
        "Helps when each row resembles those just before and after it in a hidden sequence.",
        BANDS,
        "spectral:fiedler",
        "Atkins, Boman and Hendrickson 1998",
        distances="all pairs",
        per_group=True,
        cost=lambda n, p: n**3 / 6e10,
        term="spectral seriation, along the Fiedler vector",
    ),
    Method(
        "circumplex",
        "Around a ring (Circumplex Sort)",
        "Helps when rows and columns both follow a cycle, such as seasons or directions.",
        BANDS,
        "patterns:circumplex",
        "our own design, after Rocha et al. 2017",
        works="jointly",
        distances="projected",
        directed=True,
        term="Circumplex Sort",
    ),
    Method(
        "elliptical",
        "Around an ellipse (rank-two ellipse)",
        "Helps with correlations, when the overall trend matters more than the details.",
        BANDS,
        "spectral:elliptical",
        "Chen 2002",
        distances="all pairs",
        cost=lambda n, p: 10 * n**3 / 3e10,
        term="rank-two ellipse seriation",
    ),
    Method(
        "rcm",
        "Narrowest band (reverse Cuthill–McKee)",
        "Helps with networks and other tables that are mostly zeros and have little noise.",
        BANDS,
        "networks:cuthill_mckee",
        "Cuthill and McKee 1969",
        (_THRESHOLD,),
        works="jointly",
        missing_as_zero=True,
        term="the reverse Cuthill–McKee algorithm",
    ),
    Method(
        "barycenter",
        "Pull to the diagonal (barycenter)",
        "Helps with yes/no tables, by drawing the large cells towards the diagonal.",
        BANDS,
        "barycenter:barycenter",
        "Siirtola and Mäkinen 2005",
        (_THRESHOLD,),
        works="jointly",
        directed=True,
        term="the barycenter heuristic",
    ),
    Method(
        "pqr",
        "Unbroken runs (PQR Sort)",
        "Helps with clean yes/no tables, by keeping each column's large cells side by side.",
        BANDS,
        "pqr:pqr_sort",
        "Silva et al. 2014",
        (_THRESHOLD,),
        works="jointly",
        cost=lambda n, p: (n + p) * 1e-4 + n * p * (1e-7 + (n + p) * 1e-10),
        term="PQR Sort",
    ),
    Method(
        "fvs",
        "By average (FVS)",
        "Helps when some rows and columns are simply higher than others, as with marks in a test.",
        GRADIENTS,
        "simple:by_mean",
        "Silva et al. 2017",
        term="their means (Feature Vector-based Sort)",
    ),
    Method(
        "mds",
        "Main trend (MDS)",
        "Helps when one hidden scale explains most of the differences between rows.",
        GRADIENTS,
        "projection:mds",
        "Torgerson 1952",
        distances="projected",
        term="the first axis of classical multidimensional scaling",
    ),
    Method(
        "anneal",
        "Unlike rows far apart (annealing)",
        "Helps to get the overall sequence right, by weighing every pair and not only neighbours.",
        GRADIENTS,
        "annealing:anneal",
        "Brusco, Köhn and Stahl 2008",
        (_EFFORT,),
        distances="all pairs",
        per_group=True,
        compiled=True,
        cost=lambda n, p: min(n / 2000, 0.1) + 60 * n * n / 1e8,
        term="simulated annealing towards anti-Robinson form",
    ),
    Method(
        "svd",
        "Overall size (SVD)",
        "Helps when each cell is about a row's size times a column's size.",
        GRADIENTS,
        "projection:svd",
        "Wilkinson 2005",
        term="the first singular vectors",
    ),
    Method(
        "fastmap",
        "Main trend, quickly (FastMap)",
        "Finds much the same trend as MDS, in less time on large tables.",
        GRADIENTS,
        "projection:fastmap",
        "Faloutsos and Lin 1995",
        (_STEADYING,),
        distances="projected",
        term="the first axis of a FastMap projection",
    ),
    Method(
        "sort2d",
        "Push to the corners (2D sort)",
        "Helps when rows have similar totals and split into two opposite camps.",
        GRADIENTS,
        "barycenter:sort2d",
        "Mäkinen and Siirtola 2000",
        works="jointly",
        directed=True,
        term="the 2D sort",
    ),
    Method(
        "rw_rank",
        "Most important first (RW-Rank)",
        "Helps to find the key rows and columns when cells are amounts, such as sales or residues.",
        GRADIENTS,
        "ranking:rw_rank",
        "Chen et al. 2020",
        (
            Setting(
                "theta",
                "Stop when the change is below",
                0.001,
                "Smaller is more exact and takes longer.",
                low=1e-12,
                high=0.1,
                in_methods="a tolerance of {:g}",
            ),
        ),
        works="jointly",
        directed=True,
        missing_as_zero=True,
        term="their random-walk importance (RW-Rank)",
    ),
    Method(
        TRIANGULAR,
        "Follow the links (triangular)",
        "Helps with dependencies, flows and wins, by letting as little as possible point back.",
        GRADIENTS,
        "triangular:triangular",
        "Schiavinotto and Stützle 2004",
        works="jointly",
        directed=True,
        follows_links=True,
        missing_as_zero=True,
        cost=lambda n, p: 1 + n * p * 4e-7 if n == p else 0.0,
        term="strongly connected components, in topological order, and within each by a linear "
        "ordering that minimises the untransformed weight of backward links",
    ),
    Method(
        "tsp",
        "Shortest path (TSP)",
        "Helps on clean data, by making each row as like the next as it can; it follows noise too.",
        NEIGHBOURS,
        "paths:tsp",
        "Lenstra 1974",
        (_EFFORT,),
        distances="all pairs",
        per_group=True,
        compiled=True,
        cost=lambda n, p: min(n / 700, 0.25),
        term="a travelling-salesman heuristic",
    ),
    Method(
        "em",
        "Shortest path, ignoring noisy columns (EM)",
        "Helps when columns are in different units, or some hold only noise.",
        NEIGHBOURS,
        "paths:entropy_minimising",
        "Djuric and Vucetic 2013",
        distances="all pairs",
        per_group=True,
        compiled=True,
        cost=lambda n, p: min(n / 700, 0.25) + 8 * n * n * (p / 3e10 + 4e-8),
        term="entropy-minimising reordering",
    ),
    Method(
        "alphabetical",
        "By label (alphabetical)",
        "Helps to look things up, and shows what an order that ignores the data looks like.",
        BASELINES,
        "simple:alphabetical",
        directed=True,
        term="their labels",
    ),
    Method(
        "input",
        "Original order",
        "The table as it was given.",
        BASELINES,
        "simple:as_given",
        directed=True,
    ),
)

METHODS = {method.name: method for method in _METHODS}


def list_methods() -> list[str]:
    """List the methods that `seriate` and `compare` accept.

    Returns
    -------
    list of str
        Their names, including those added by `register_method`. See docs/methods.md for what
        each is good for.

    Examples
    --------
    >>> import reorder
    >>> {"auto", "olo", "tsp"} <= set(reorder.list_methods())
    True
    """
    return list(METHODS)


def get_method(name: str) -> Method:
    if not isinstance(name, str) or name.lower() not in METHODS:
        raise InputError(f"There is no method {quote(name)}. Choose {choices(METHODS)}.")
    return METHODS[name.lower()]
