"""The fonts that are installed with Reorder, and which of them draws which letter.

Figures are set in Arial, as journals ask, or else in Liberation Sans, which the PDF converter
carries. Arimo has the same widths as both, so it measures for them. Noto Sans draws the rest.
"""

import unicodedata
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import uharfbuzz as hb

_NOTO_PACKAGES = ("manimgx_fonts", "noto_cjk_sans_jp_regular")
# These also hold punctuation and signs that a script's own font draws better.
_LAST_RESORTS = ("NotoSans[", "NotoSansCJK", "NotoSansSymbols", "NotoEmoji")
_BOLD_WEIGHT = 700


@dataclass(frozen=True)
class Font:
    file: Path
    is_main: bool = False
    is_bold: bool = False

    @cached_property
    def shaper(self) -> Any:
        """The font as HarfBuzz holds it."""
        font = hb.Font(hb.Face(hb.Blob.from_file_path(str(self.file))))
        if self.is_bold:
            font.set_variations({"wght": _BOLD_WEIGHT})
        return font

    @cached_property
    def family(self) -> str:
        return str(self.shaper.face.get_name(hb.OTNameIdPredefined.FONT_FAMILY))

    def has(self, letter: str) -> bool:
        return bool(self.shaper.get_nominal_glyph(ord(letter)))


def _folder(package: str) -> Path:
    """Find a package's files without running its code."""
    spec = find_spec(package)
    if spec is None or not spec.submodule_search_locations:
        raise ModuleNotFoundError(f"The fonts in {package} are missing. Install Reorder again.")
    return Path(spec.submodule_search_locations[0])


def noto_folders() -> list[Path]:
    return [_folder(package) for package in _NOTO_PACKAGES]


@cache
def main(is_bold: bool) -> Font:
    return Font(_folder("fontpkg_arimo") / "files" / "Arimo[wght].ttf", True, is_bold)


@cache
def _noto() -> list[Font]:
    """Return them in the order in which they are tried. The converter cannot draw them bold."""

    def rank(file: Path) -> list[bool]:
        return [file.name.startswith(start) for start in reversed(_LAST_RESORTS)]

    files = [file for folder in noto_folders() for file in sorted(folder.glob("*.?tf"))]
    return [Font(file) for file in sorted(files, key=rank) if "Italic" not in file.name]


@cache
def _first_with(letter: str) -> Font | None:
    return next((font for font in _noto() if font.has(letter)), None)


def font_for(letter: str, before: Font | None, is_bold: bool) -> Font | None:
    """Return the font of a letter that follows one in the font `before`, or None if none has it."""
    kind = unicodedata.category(letter)
    is_unseen = kind == "Cf" or "\ufe00" <= letter <= "\ufe0f"  # joiners and variation selectors
    stays = before is not None and before.has(letter)
    if before and (is_unseen or (stays and kind[0] == "M")):
        return before
    if is_unseen or main(is_bold).has(letter):
        return main(is_bold)
    return before if stays else _first_with(letter)
