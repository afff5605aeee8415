"""Menu accelerators: the & of "Pre&view" and the _ of "_Open", which are no part of the word."""

import re
from collections.abc import Sequence
from functools import cache

_MARKERS = "&_~"  # of Qt and Windows, of GTK, and of LibreOffice
_LONGEST_LABEL = 60
# In a catalogue without menus, far fewer messages than this look marked by chance.
_LEAST_SHARE = 0.03
_ENTITY = re.compile(r"&\w+;")


def accelerator_marker(pairs: Sequence[tuple[str, str]]) -> str:
    """Return the sign that marks accelerators in a catalogue that does not name it, if any."""
    labels = [pair for pair in pairs if pair[1] and len(pair[0]) <= _LONGEST_LABEL]

    def marked(marker: str) -> int:
        return sum(
            marker in source
            and bool(_marked_word(source, target, marker) and _marked_word(target, source, marker))
            for source, target in labels
        )

    best = max(_MARKERS, key=marked)
    return best if marked(best) > _LEAST_SHARE * len(labels) else ""


def without_accelerators(source: str, target: str, marker: str) -> tuple[str, str]:
    """Return a label and its translation as a menu shows them."""
    if not marker or marker not in source + target:
        return source, target
    return _shown(source, target, marker), _shown(target, source, marker)


def _shown(text: str, other: str, marker: str) -> str:
    # Chinese, Japanese and Korean labels add the key in brackets: 開く(_O).
    text = re.sub(rf" ?[(（]{re.escape(marker)}[A-Za-z0-9][)）]", "", text)
    if word := _marked_word(text, other, marker):
        text = text[: word.start()] + word[0].replace(marker, "") + text[word.end() :]
    return text.replace(" && ", " & ") if marker == "&" else text


def _marked_word(text: str, other: str, marker: str) -> re.Match[str] | None:
    """Find the one marked word. A name such as file_name or R&D, or an entity, is not marked."""
    found = [w for w in _words(marker).finditer(text) if not _ENTITY.match(text, w.end(1))]
    if len(found) != 1 or found[0][0].count(marker) > 1:
        return None
    word = found[0]
    is_kept = word[0] in other and not (word[0] == text and text.replace(marker, "").istitle())
    is_acronym = word[0].isupper() and (marker == "&" or text != word[0])
    is_name = is_kept or is_acronym or len(text) > 2 * _LONGEST_LABEL
    return None if word[1] and is_name else word


@cache
def _words(marker: str) -> re.Pattern[str]:
    sign = re.escape(marker)
    return re.compile(rf"(?<![\w{sign}])([^\W_]*+){sign}[^\W_][\w{sign}]*")
