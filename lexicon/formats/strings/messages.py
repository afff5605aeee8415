"""A string of a program, and the plural and gender forms that ICU syntax packs into one."""

import re
from typing import NamedTuple

_SELECTOR = re.compile(r"\{\s*(\w+)\s*,\s*(plural|selectordinal|select)\s*,(?:\s*offset:\s*\d+)?")
_BRANCH = re.compile(r"\s*(=?[\w-]+)\s*\{")
_BRACE = re.compile("[{}]")
_MOST_SELECTORS = 20  # in one string, where three are many
USUAL_FORM = "other"


class KeyedString(NamedTuple):
    key: str
    text: str
    line: int
    unfit: str = ""  # why it is not to be paired


def forms(text: str) -> dict[str, str]:
    """Spell out "{n, plural, one {# file} other {# files}}". A plain string has the usual form."""
    labels = {USUAL_FORM: None}
    _spelled(text, USUAL_FORM, labels)
    named = [label for label in labels if label != USUAL_FORM]
    return {label: _spelled(text, label, {}) for label in [*named[:_MOST_SELECTORS], USUAL_FORM]}


def _spelled(text: str, label: str, met: dict[str, None]) -> str:
    """Take the branch of this label wherever there is one, and note the labels that are `met`."""
    for _ in range(_MOST_SELECTORS):
        selector = _SELECTOR.search(text)
        if not selector:
            break
        branches, place = {}, selector.end()
        while (branch := _BRANCH.match(text, place)) and (end := _closing(text, branch.end())):
            branches[branch[1]], place = text[branch.end() : end - 1], end
        if not branches or not (end := _closing(text, place)):
            break
        met |= dict.fromkeys(branches)
        chosen = branches.get(label, branches.get(USUAL_FORM, [*branches.values()][-1]))
        if selector[2] != "select":
            chosen = chosen.replace("#", f"{{{selector[1]}}}")
        text = text[: selector.start()] + chosen + text[end:]
    return text


def _closing(text: str, start: int) -> int:
    """Return the place after the brace that closes one before `start`, or 0."""
    depth = 1
    for brace in _BRACE.finditer(text, start):
        depth += 1 if brace[0] == "{" else -1
        if not depth:
            return brace.end()
    return 0
