"""Where the files that are not library code lie, in a checkout and in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_BUNDLED = _PACKAGE / "_bundled"
_ROOT = _BUNDLED if _BUNDLED.is_dir() else _PACKAGE.parent

ASSETS = _PACKAGE / "ui" / "assets"
LAUNCHER = _ROOT / "app.py"
PAGES = _ROOT / "pages"
MIGRATIONS = _ROOT / "db"
DATASETS = _ROOT / "datasets"
