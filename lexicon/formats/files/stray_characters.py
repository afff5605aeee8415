"""Mend XML that was written without escaping: "R & D", "a < b", HTML's entities, half emoji."""

import re
from dataclasses import dataclass
from html.entities import html5

_CLOSERS = {"<![CDATA[": "]]>", "<!--": "-->", "<?": "?>"}
_OPENER = re.compile(r"<(?:!\[CDATA\[|!--|\?)")
_AMPERSAND = re.compile(
    r"&(?!(?:amp|lt|gt|quot|apos);)"
    r"(?:(?P<numbers>#\w+;(?:&#\w+;)*)|(?P<name>[^\W\d][\w.-]*);)?"
)
# A tag begins with a name, and ends before the next begins.
_LESS_THAN = re.compile(r"<(?:(?=[\s\d=<>%$.,+-])|(?!!)(?=[^<>]*+<))")
_DECLARED = re.compile(r"<!ENTITY\s+([\w.-]+)")
_SURROGATES = range(0xD800, 0xE000)


@dataclass
class StrayCharacters:
    """Escapes the pieces of one file in order, apart from CDATA sections and comments."""

    declared: frozenset[str]  # the entities that the file defines
    has_doctype: bool  # which may define more, outside the file
    first_line: int = 0  # of the first character that was mended
    _line: int = 1
    _closer: str = ""

    @classmethod
    def after(cls, head: str) -> "StrayCharacters":
        return cls(frozenset(_DECLARED.findall(head)), "<!DOCTYPE" in head)

    def escaped(self, piece: str) -> str:
        parts, start = [], 0
        while start < len(piece):
            if self._closer:
                found = piece.find(self._closer, start)
                end = len(piece) if found < 0 else found + len(self._closer)
                self._closer *= found < 0
                parts.append(piece[start:end])
            else:
                opener = _OPENER.search(piece, start)
                end = opener.end() if opener else len(piece)
                self._closer = _CLOSERS[opener[0]] if opener else ""
                parts.append(self._markup(piece[start:end]))
            self._line += piece.count("\n", start, end)
            start = end
        return "".join(parts)

    def _markup(self, text: str) -> str:
        return _LESS_THAN.sub(self._less_than, _AMPERSAND.sub(self._ampersand, text))

    def _less_than(self, found: re.Match[str]) -> str:
        return self._noted(found, "&lt;")

    def _ampersand(self, found: re.Match[str]) -> str:
        if name := found["name"]:
            if name not in self.declared and f"{name};" in html5:
                return "".join(f"&#{ord(character)};" for character in html5[f"{name};"])
            if name in self.declared or self.has_doctype:
                return found[0]
        elif references := found["numbers"]:
            mended = _characters(references.removesuffix(";").split(";&"))
            if mended is not None:
                return mended
        return self._noted(found, found[0].replace("&", "&amp;"))

    def _noted(self, found: re.Match[str], replacement: str) -> str:
        if not self.first_line:
            self.first_line = self._line + found.string.count("\n", 0, found.start())
        return replacement


def _characters(references: list[str]) -> str | None:
    """Some programs write a character beyond U+FFFF as its two halves in UTF-16."""
    try:
        codes = [int(r[2:], 16) if r[1] in "xX" else int(r[1:]) for r in references]
        text = "".join(map(chr, codes))
    except (ValueError, OverflowError):
        return None
    if any(code in _SURROGATES for code in codes):
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return "".join(" " if c in "\ufffe\uffff" else f"&#{ord(c)};" for c in text)
