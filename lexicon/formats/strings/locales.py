"""The language that a path gives to a file of strings or subtitles, as each platform writes it."""

import re
from collections.abc import Sequence

from lexicon.formats.files.file_names import split_language
from lexicon.text.languages.tags import primary, read_tag, recognise

_ANDROID = re.compile(r"values(?:-(?:b\+([\w+]+)|([a-z]{2,3})(?:-r([A-Z]{2}))?))?((?:-\w+)*)")
_NO_LANGUAGES = ("car", "hdr")  # Android's other qualifiers of that shape
_ENDING = re.compile(r"(\.(?:sdh|cc|forced|default))*\.\w{1,10}(\.gz)?$", re.I)
_FOLDERS = 2  # how far up a language is looked for, as in de/LC_MESSAGES/tool.mo


def path_language(path: str, asked: Sequence[str]) -> tuple[str | None, str]:
    """Return the language, and what the path has in common with those of its translations."""
    *folders, name = path.split("/")
    stem, wanted = _ENDING.sub("", name), set(map(primary, asked))
    if folders and (android := _ANDROID.fullmatch(folders[-1])):
        label = (android[1] or "").replace("+", "-") or "-".join(filter(None, android.group(2, 3)))
        if label not in _NO_LANGUAGES:
            return read_tag(label), "/".join([*folders[:-1], f"values{android[4]}", stem])
    found: list[tuple[str | None, str]] = []
    tag, bare = split_language(stem, asked)
    # "It.Follows.srt" is not Italian, so a language that nobody asked for has to come last.
    if tag and (primary(tag) in wanted or stem.startswith(bare)):
        found.append((tag, "/".join([*folders, bare])))
    for place in reversed(range(max(0, len(folders) - _FOLDERS), len(folders))):
        label = folders[place].removesuffix(".lproj")
        tag = recognise(label.partition("@")[0], asked)
        if tag or label == "Base":
            found.append((tag, "/".join([*folders[:place], *folders[place + 1 :], stem])))
    preferred = [(tag, rest) for tag, rest in found if tag and primary(tag) in wanted]
    return next(iter([*preferred, *found]), (None, "/".join([*folders, stem])))
