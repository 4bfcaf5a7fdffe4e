"""Break a text into lines of a given width."""

from reorder.figures import svg


def wrapped(words: str, size: float, room: float, bold: bool = False) -> list[str]:
    """Return lines no wider than `room`. A word is broken only if it is wider than that alone."""
    lines: list[str] = []

    def fits(line: str) -> bool:
        return len(line) <= svg.LONGEST_TEXT and svg.width_of(line, size, bold) <= room

    for word in words.split():
        if lines and fits(f"{lines[-1]} {word}"):
            lines[-1] += f" {word}"
        elif fits(word):
            lines.append(word)
        else:
            lines.append(word[0])
            for letter in word[1:]:
                if fits(lines[-1] + letter):
                    lines[-1] += letter
                else:
                    lines.append(letter)
    return lines
