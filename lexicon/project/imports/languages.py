"""From the languages that files name to those of a project or a merge."""

from collections.abc import Sequence

from lexicon.text.languages.tags import primary, script


def project_languages(found: Sequence[str]) -> list[str]:
    """Return each language once and without its region, unless a file has only varieties."""
    broad = list(dict.fromkeys(map(_broadest, found)))
    return broad if len(broad) > 1 else list(found)


def pivot_languages(
    left: Sequence[str], right: Sequence[str], chosen: Sequence[str]
) -> tuple[str, str, str] | None:
    """Return source, pivot and target, if two files leave no doubt and others are `chosen`."""
    first, second = (set(project_languages(found)) for found in (left, right))
    parts = [first - second, first & second, second - first]
    if any(len(part) != 1 for part in parts):
        return None
    source, via, target = (part.pop() for part in parts)
    return None if [*map(_broadest, chosen)] == [source, via, target] else (source, via, target)


def _broadest(tag: str) -> str:
    """`zh-CN` gives `zh`, but `zh-TW` stays, since it is written otherwise."""
    return primary(tag) if script(tag) == script(primary(tag)) and "-x-" not in tag else tag
