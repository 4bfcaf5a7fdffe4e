"""Generated parts of the docs. Each stands between <!-- name --> and <!-- /name --> in a page."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

DOCS = Path(__file__).resolve().parents[1] / "docs"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def with_section(text: str, name: str, content: str) -> str:
    pattern = re.compile(rf"(<!-- {name} -->\n).*?(<!-- /{name} -->)", re.DOTALL)
    if not pattern.search(text):
        raise LookupError(f"no section {name}")
    return pattern.sub(lambda found: f"{found[1]}{content}\n{found[2]}", text)


def write_section(page: str, name: str, content: str) -> None:
    path = DOCS / page
    path.write_text(with_section(path.read_text("utf-8"), name, content), "utf-8")
