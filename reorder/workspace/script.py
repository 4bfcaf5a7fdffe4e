"""The recipe to take away, and a short Python script that runs it."""

import io
import pprint
import re
import zipfile
from collections.abc import Sequence
from dataclasses import replace

from reorder.analysis.excerpt import Excerpt
from reorder.analysis.recipe import Recipe
from reorder.workspace.tables import analysis_of, read_again
from reorder.workspace.work import Workspace, titled

_EXCERPT = "excerpt.json"  # a table that has no file, with all that is known of it
_SCRIPT = """import sys

import reorder
{imports}
recipe = reorder.Recipe.from_plain(
{recipe}
)
analysis = recipe.run({arguments})

print(analysis.ordering.apply(analysis.matrix).to_frame().to_csv())
for part in (analysis.verdict, analysis.findings, analysis.methods, *analysis.references):
    if part is not None:
        print(part, file=sys.stderr)
analysis.plot().save("figure.svg")
"""


def recipe_file(work: Workspace) -> bytes:
    return analysis_of(work).recipe.to_json()


def methods_file(work: Workspace) -> bytes:
    analysis = analysis_of(work)
    return "\n\n".join([analysis.methods, *analysis.references, ""]).encode(errors="replace")


def script(work: Workspace, files: Sequence[str] = ()) -> str:
    """Return one that reads what `bundle` packs, or else this table and these second files."""
    if files:
        return _written(analysis_of(work).recipe, files)
    return _written(_titled_recipe(work), list(_files(work)))


def bundle(work: Workspace) -> bytes:
    """Return the script with its data, as a zip file."""
    recipe, files = _titled_recipe(work), _files(work)
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as file:
        file.writestr("reproduce.py", _written(recipe, list(files)))
        for name, content in files.items():
            file.writestr(name, content or _excerpt(work).to_json())
    return out.getvalue()


def _titled_recipe(work: Workspace) -> Recipe:
    recipe = analysis_of(work).recipe
    return replace(recipe, figure=titled(recipe.figure, work.data.title))


def _files(work: Workspace) -> dict[str, bytes | None]:
    """Return the table and then its second files, by name. An excerpt is written only if needed."""
    data = work.data
    if read_again(data) is None:
        return {_EXCERPT: None}
    ending = re.search(r"(\.[a-z]{2,4}){1,2}$", data.title.lower())
    seconds = {f"labels-{k}": file for k, file in enumerate(data.second_files, 1)}
    return {f"table{ending[0] if ending else '.csv'}": data.file, **seconds}


def _excerpt(work: Workspace) -> Excerpt:
    return replace(work.data.excerpt or Excerpt(work.data.matrix), matrix=work.data.matrix)


def _written(recipe: Recipe, files: Sequence[str]) -> str:
    """Users' text goes into the script only through `repr`."""
    table, *seconds = files
    is_excerpt = table == _EXCERPT
    arguments = f"Excerpt.load({table!r})" if is_excerpt else repr(table)
    plain = pprint.pformat(recipe.to_plain(), width=92, compact=True, sort_dicts=False)
    return _SCRIPT.format(
        imports="from reorder.analysis.excerpt import Excerpt\n" * is_excerpt,
        recipe="\n".join(f"    {line}" for line in plain.split("\n")),
        arguments=arguments + f", {seconds!r}" * bool(seconds),
    )
