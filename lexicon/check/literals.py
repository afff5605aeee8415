"""Tell a term that rightly stays as it is, in a command or a title, from one left untranslated."""

import regex

from lexicon.arrays import Flags
from lexicon.check.uses import TermUse
from lexicon.text.tokens import Text

_COMMAND = regex.compile(r"(?m)^(?:\w+: +)? *(?P<name>[a-z][\w-]* )\Z")  # before it: git merge
_USAGE = regex.compile(r"\[[<-]|\s--?\w|\s<[\w-]+>")
_PATH = regex.compile(r"[/:=][^\s/]")  # after it: refs/heads, tree:0


def is_literal(use: TermUse, text: Text, copied: Flags, source: str, target: str) -> bool:
    """`copied` marks the tokens of the stretches and quoted literals that both sides share."""
    start, end = int(text.starts[use.start]), int(text.ends[use.end - 1])
    written = source[start:end]
    if written not in target:
        return False
    if source == target:
        return bool(_USAGE.search(source)) and not source[:1].isupper()
    command, path = _COMMAND.search(source[:start]), _PATH.match(source, end)
    is_command = command and command["name"] + written in target and not source.endswith(".")
    is_constant = written.isupper() and written.isalpha() and use.terms[0].islower()  # HEAD
    if is_command or is_constant or (path and written + path[0] in target):
        return True
    first, last = text.bounds[use.segment : use.segment + 2]
    size, around = use.end - use.start, copied[max(use.start - 1, first) : min(use.end + 1, last)]
    return bool(copied[use.start : use.end].all() and (size == 1 or around.sum() > size))
