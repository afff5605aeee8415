"""ICU messages, whose plural and select arguments hold prose between their braces."""

import re
from collections.abc import Iterator

from lexicon.text.masking.edits import MASK, Edit

_SELECTOR = r"\s*(?:offset:\s*\d+\s+)?(?:=\d+|[\w-]+)\s*\{"
_PIECE = re.compile(
    rf"(?P<choice>\{{\s*\w+\s*,\s*(?:plural|select|selectordinal)\s*,{_SELECTOR})"
    rf"|(?P<argument>\{{[^{{}}]*\}})|(?P<next>\}}{_SELECTOR})|(?P<end>\}}\s*\}})|#"
)


def icu_edits(text: str) -> Iterator[Edit]:
    """Mask the syntax of `{n, plural, one {# file} other {# files}}`, and keep its words."""
    depth = 0
    for found in _PIECE.finditer(text):
        depth += found.lastgroup == "choice"
        if depth:
            yield Edit(*found.span(), MASK)
            depth -= found.lastgroup == "end"
