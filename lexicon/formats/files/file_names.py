"""The languages in the names of files and folders, and the order that they give to a pair."""

import re
from collections.abc import Sequence
from pathlib import Path

from lexicon.errors import InputError
from lexicon.formats.tables.scripts import contradicts, is_reversed
from lexicon.text.languages.tags import language_name, primary, recognise

_PART = re.compile(r"[^\W_]+")
_PAIR = re.compile(r"(?<![^\W\d_])(?=([^\W\d_]+)[-–]([^\W\d_]+))")
# Endings that are also language codes.
_ENDINGS = re.compile(
    r"(\.(txt|text|md|tok|gz|docx|zip|pdf|x?html?|pptx|od[tp]|json|properties|xml|srt|vtt|ass|ssa"
    r"|strings|resx|mo))+$",
    re.IGNORECASE,
)


def split_language(name: str, languages: Sequence[str]) -> tuple[str | None, str]:
    """Return the last language that a name mentions, and the name without it."""
    stem = _ENDINGS.sub("", name)
    parts = list(_PART.finditer(stem))
    asked = set(map(primary, languages))
    found: list[tuple[str, int, int]] = []
    for first, part in enumerate(parts):
        # The longest run of parts comes first, so that "pt-BR" is not Portuguese and then Breton.
        for last in reversed(parts[first : first + 3]):
            label = stem[part.start() : last.end()]
            is_pair = last is not part and last[0] in asked and last[0] != part[0]
            inside = found and part.start() < found[-1][2]
            is_plain = last is part or len(part[0]) <= 3 >= len(last[0]) - 1
            if is_plain and not is_pair and not inside and (tag := recognise(label, languages)):
                found.append((tag, part.start(), last.end()))
                break
    if not found:
        return None, name
    # In "en_it_policy" the language that was asked for is the one that is meant.
    tag, start, end = ([item for item in found if primary(item[0]) in asked] or found)[-1]
    if stem[found[-1][1] - 1 : found[-1][1]] == "." and found[-1][2] == len(stem):
        tag, start, end = found[-1]  # but an ending has the last word: "news.en-de.de"
    before = name[:start].rstrip("._- (")
    after = name[end:].removeprefix(")")
    return tag, before + after if before else after.lstrip("_- ")


def named_pair(name: str) -> tuple[str, str] | None:
    """Return the two languages in a name such as "eng-fra.tei" or "Pairs in English-French"."""
    for found in _PAIR.finditer(name.rpartition("/")[2]):
        first, second = recognise(found[1]), recognise(found[2])
        # In "pt-BR" the second part is a region, and not Breton.
        if (
            first
            and second
            and primary(first) != primary(second)
            and found[1].isupper() >= found[2].isupper()
        ):
            return first, second
    return None


def side_of(tag: str | None, languages: tuple[str, str]) -> int | None:
    """Return 0 if a tag is the source language, 1 if it is the target, and otherwise None."""
    if tag is None:
        return None
    exact = [side for side in (0, 1) if tag == languages[side]]
    sides = exact or [side for side in (0, 1) if primary(tag) == primary(languages[side])]
    return sides[0] if len(sides) == 1 else None


def named_languages(paths: Sequence[Path], languages: Sequence[str]) -> list[str | None]:
    """Return the language that sets each of two paths apart: by its name, else by its folder's."""
    for names in ([path.name for path in paths], [path.parent.name for path in paths]):
        tags = [split_language(name, languages)[0] for name in names]
        if tags[0] != tags[1]:
            return tags
    return [None, None]


def target_comes_first(
    paths: Sequence[Path], texts: Sequence[Sequence[str]], languages: tuple[str, str]
) -> bool:
    """Order two files or folders by their names, else by their scripts, else as given."""
    tags = named_languages(paths, languages)
    first, second = (side_of(tag, languages) for tag in tags)
    if first is not None and second is not None and first != second:
        return first == 1
    name = " and ".join(path.name for path in paths)
    if all(tags) and "und" not in languages:
        lacking = [tag for side, tag in enumerate(languages) if side not in (first, second)]
        listed = " or ".join(f"{language_name(tag)} ({tag})" for tag in lacking)
        raise InputError(name, f"the names say {tags[0]} and {tags[1]}, but not {listed}.")
    turned = is_reversed(texts[0], texts[1], *languages) or (
        (first == 1 or second == 0) and not is_reversed(texts[1], texts[0], *languages)
    )
    for index, language in zip((int(turned), int(not turned)), languages, strict=True):
        if contradicts(texts[index], language):
            cause = f"the text is not written in {language_name(language)}; check the languages."
            raise InputError(paths[index].name, cause)
    return turned
