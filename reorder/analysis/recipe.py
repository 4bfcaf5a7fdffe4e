"""Every choice that leads from a file to a figure, as plain data."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reorder._support import checks, plain
from reorder._support.wording import choices, listing, quote
from reorder.analysis.arrangement import ORIGINS, Arrangement
from reorder.analysis.excerpt import Excerpt
from reorder.analysis.named_groups import NamedGroup
from reorder.arrange.history import MANUAL
from reorder.errors import InputError
from reorder.figures.style import FigureStyle
from reorder.io import annotate, read
from reorder.matrix import AXES, as_matrix
from reorder.methods.registry import DEFAULT_METHOD, WITH_DENDROGRAMS, get_method
from reorder.methods.run import OPTIONS
from reorder.prepare.scales import AUTOMATIC, SCALES
from reorder.prepare.steps import Step, check_step

if TYPE_CHECKING:
    from reorder.analysis.analysis import Analysis

FORMAT = 1
_FORMAT_KEY = "reorder_recipe"


@dataclass
class Recipe:
    """Every choice that leads from a file to its order, its findings and its figure.

    A recipe is plain data. It names rows and columns by their labels and holds no values but
    those that were corrected, so it can be run on another file of the same kind.
    The app's Download menu and `reorder sort --save-recipe` write one. Nothing in a recipe is ever
    run as code.

    Parameters
    ----------
    reading : dict, optional
        Keywords of `read`.
    steps : sequence of Step, optional
        The preparing steps, each with the `name` and the `params` that `transform` takes.
    scale : str, default="auto"
        As for `seriate`.
    method : str, default="auto"
        One of `list_methods()`, or "manual" for an `arrangement` that was made by hand.
    settings : dict, optional
        The method's own settings.
    options : dict, optional
        The other keywords of `seriate`, such as `seed`, `axes` or `within_rows`.
    cuts : dict, optional
        For "rows" or "cols", the number of groups to cut from the dendrogram.
    arrangement : Arrangement, optional
        An order that is taken as it is, instead of being found.
    strips : list of str, optional
        The annotations to draw. By default a few are chosen.
    figure : FigureStyle, optional
        The figure's title, size and colours.
    flipped : list of str, optional
        The axes, "rows" or "cols", that run the other way from the method's own direction.
    direction : dict, optional
        For "rows" or "cols", some labels from first to last. An order whose two ends are
        interchangeable is turned to agree with them.
    groups : dict, optional
        For "rows" or "cols", the groups that were named or made, each with its members' labels.

    Examples
    --------
    >>> import reorder
    >>> reorder.Recipe(method="olo", cuts={"rows": 3}).save("recipe.json")
    >>> analysis = reorder.Recipe.load("recipe.json").run(reorder.example("townships"))
    >>> len(set(analysis.ordering.row_groups))
    3
    """

    reading: dict[str, Any] = field(default_factory=dict)
    steps: tuple[Step, ...] = ()
    scale: str = AUTOMATIC
    method: str = DEFAULT_METHOD
    settings: dict[str, Any] = field(default_factory=dict)
    options: dict[str, Any] = field(default_factory=dict)
    cuts: dict[str, int] = field(default_factory=dict)
    arrangement: Arrangement | None = None
    strips: list[str] | None = None
    figure: FigureStyle = field(default_factory=FigureStyle)
    flipped: list[str] = field(default_factory=list)
    direction: dict[str, Sequence[str]] = field(default_factory=dict)
    groups: dict[str, Sequence[NamedGroup]] = field(default_factory=dict)

    def run(self, source: Any, second_files: Iterable[Any] = ()) -> Analysis:
        """Apply the recipe to a table.

        Parameters
        ----------
        source : path, bytes, open file, Matrix or table-like
            A file, which is read as the recipe says, or a table that was read already.
        second_files : iterable, optional
            Files of labels or annotations, as `annotate` takes them.

        Returns
        -------
        Analysis
            The result, from which every output is made.

        Raises
        ------
        InputError
            If the table cannot be read, or the recipe is for quite another table.

        Warns
        -----
        UserWarning
            If the table lacks some of what the recipe names. The result's `mismatches` list that.

        Examples
        --------
        >>> import reorder
        >>> analysis = reorder.Recipe(method="fvs").run("site,oak,ash\\nA,1,2\\nB,9,8\\nC,4,5\\n")
        >>> analysis.ordering.apply(analysis.matrix).row_labels
        ('B', 'C', 'A')
        """
        from reorder.analysis.analysis import Analysis  # it loads the figures

        self.check()
        excerpt = source if isinstance(source, Excerpt) else None
        is_file = isinstance(source, str | bytes | os.PathLike) or hasattr(source, "read")
        if excerpt:
            matrix = excerpt.matrix
        else:
            matrix = read(source, **self.reading) if is_file else as_matrix(source)
        for file in second_files:
            matrix = annotate(matrix, file)
        analysis = Analysis.of(self.copy(), matrix, excerpt)
        if analysis.mismatches:
            warnings.warn(" ".join(analysis.mismatches), stacklevel=2)
        return analysis

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the recipe to a JSON file.

        Parameters
        ----------
        path : str or path-like
            An existing file is replaced.

        Examples
        --------
        >>> import reorder
        >>> reorder.Recipe(scale="log").save("recipe.json")
        """
        checks.write_file(Path(path), self.to_json())

    @staticmethod
    def load(path: str | os.PathLike[str]) -> Recipe:
        """Read a recipe from a JSON file.

        Parameters
        ----------
        path : str or path-like
            A file that `save`, the app or `reorder sort` wrote.

        Returns
        -------
        Recipe
            Its choices.

        Raises
        ------
        InputError
            If the file is no recipe, or is from a newer release.

        Examples
        --------
        >>> import reorder
        >>> reorder.Recipe(scale="log").save("recipe.json")
        >>> reorder.Recipe.load("recipe.json").scale
        'log'
        """
        return Recipe.from_plain(plain.read_json(path, "a recipe"))

    def to_plain(self) -> dict[str, Any]:
        """Return the choices that are not the defaults, as lists and dicts, with the format.

        Returns
        -------
        dict
            What `save` writes.

        Examples
        --------
        >>> import reorder
        >>> reorder.Recipe(method="olo").to_plain()
        {'reorder_recipe': 1, 'scale': 'auto', 'method': 'olo'}
        """
        chosen, usual = asdict(self), asdict(Recipe())
        chosen["figure"] = {k: v for k, v in chosen["figure"].items() if v != usual["figure"][k]}
        usual |= {"figure": {}, "scale": None, "method": None}
        kept = {name: value for name, value in chosen.items() if value != usual[name]}
        # Through JSON, so that tuples and NumPy's numbers become what a file would give back.
        return json.loads(json.dumps({_FORMAT_KEY: FORMAT, **kept}, default=lambda x: x.tolist()))

    @staticmethod
    def from_plain(given: Any) -> Recipe:
        """Make a recipe of what `to_plain` returned.

        Parameters
        ----------
        given : dict
            The choices, with the format.

        Returns
        -------
        Recipe
            The same choices, checked.

        Examples
        --------
        >>> import reorder
        >>> reorder.Recipe.from_plain({"reorder_recipe": 1, "method": "olo"}).method
        'olo'
        """
        version = given.get(_FORMAT_KEY) if isinstance(given, dict) else None
        if not isinstance(version, int):
            raise InputError("This is not a recipe. Choose a file that Reorder saved as one.")
        if version > FORMAT:
            raise InputError("This recipe was saved by a newer Reorder. Upgrade to use it.")
        try:
            recipe = plain.built(Recipe, {k: v for k, v in given.items() if k != _FORMAT_KEY})
        except TypeError as error:
            raise InputError(
                f"This recipe is damaged: {error}. Mend it, or save it again."
            ) from None
        recipe.check()
        return recipe

    def to_json(self) -> bytes:
        text = json.dumps(self.to_plain(), indent=2, ensure_ascii=False)
        return f"{text}\n".encode(errors="backslashreplace")

    def copy(self) -> Recipe:
        """Return a recipe that later changes to this one do not reach."""
        # What names rows can be long, and is only ever replaced.
        changeable = deepcopy(replace(self, arrangement=None, steps=(), direction={}, groups={}))
        changeable.direction, changeable.groups = dict(self.direction), dict(self.groups)
        return replace(changeable, arrangement=self.arrangement, steps=tuple(self.steps))

    def check(self) -> None:
        checks.one_of(self.scale, [AUTOMATIC, *SCALES], "The scale")
        self.figure.check()
        for step in self.steps:
            check_step(step)
        if self.method != MANUAL:
            get_method(self.method).resolve(self.settings)
        for name, value in self.options.items():
            if name not in OPTIONS:
                raise InputError(
                    f"There is no option {quote(name)}. There are {listing(OPTIONS, 9)}."
                )
            if not isinstance(value, OPTIONS[name]):
                raise InputError(f"The option {name} cannot be {quote(value)}. Correct it.")
        if self.arrangement:
            checks.one_of(self.arrangement.origin, ORIGINS, "The origin of the order")
        for axis in (*self.flipped, *self.direction, *self.groups):
            checks.one_of(axis, AXES, "An axis in the recipe")
        for axis, count in self.cuts.items():
            checks.one_of(axis, AXES, "The axis to cut")
            checks.whole_number(count, 1, None, "The number of groups")
            if count > 1 and self.method not in WITH_DENDROGRAMS:
                raise InputError(
                    f"The method {self.method} has no dendrogram to cut. "
                    f"Use {choices(WITH_DENDROGRAMS)}."
                )

    @property
    def request(self) -> Mapping[str, Any]:
        """The keywords of `seriate`."""
        return {"scale": self.scale, **self.options, **self.settings}
