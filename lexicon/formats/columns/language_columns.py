"""Columns that repeat the code or name of a language, and so say what the text beside them is."""

from collections.abc import Sequence
from itertools import pairwise

from lexicon.formats.columns.labels import Heading, headings
from lexicon.formats.columns.profiles import ColumnProfile, column_profiles
from lexicon.formats.reading import Row
from lexicon.formats.tables.delimited import HEADER_WITHIN, filled, usual_width
from lexicon.text.languages.tags import primary

_SAMPLE_ROWS = 200
_SIDES = ("source", "target")
_LEAST_WIDTH = 3  # a code, a text, and something to pair it with


def language_columns(rows: Sequence[Row], languages: Sequence[str]) -> list[int]:
    """Return the columns of codes. One that only says "IT" or "pl" is a subject or a number."""
    wide = [row for row in rows[:_SAMPLE_ROWS] if filled(row.cells) >= _LEAST_WIDTH]
    if len(wide) < 2:
        return []
    first = headings(wide[0].cells, languages)
    body = wide[HEADER_WITHIN:] if len(wide) > 2 * HEADER_WITHIN else wide[1:]
    in_first = {heading.language for heading in first}
    asked, found, is_evident = set(map(primary, languages)), [], False
    for index, profile in enumerate(column_profiles(body, usual_width(body))):
        heading = first[index] if index < len(first) else Heading()
        tags = profile.languages(languages)
        is_named = heading.meaning == "language"
        is_data = heading.language in tags or (heading.is_exact and set(tags) <= in_first)
        is_repeated = len(profile.texts) > len(tags) or is_data or not heading.is_known
        if tags and (is_named or (is_repeated and heading.meaning in ("", "id", *_SIDES))):
            found.append(index)
            is_evident |= is_named or bool(asked & set(map(primary, tags)))
    others = [
        h.language for i, h in enumerate(first) if i not in found and h.is_known and h.language
    ]
    if len(set(others)) > 1:
        return []  # the header names the languages itself
    return found if is_evident or len(found) > 1 else []


def coded_texts(
    codes: Sequence[int], found: Sequence[Heading], profiles: Sequence[ColumnProfile]
) -> dict[int, int | None]:
    """Return the columns of text, the original first, each with the column of its language."""
    free = [
        i
        for i, p in enumerate(profiles)
        if i not in codes and (p.texts or found[i].is_known) and found[i].holds_terms
    ]
    roles = [[i for i in free if found[i].role == side] for side in (0, 1)]
    if all(roles) and len(codes) <= 2:
        texts = [_plainest(role, found) for role in roles]
        if len(codes) == 1:  # as in an export of many languages: source, locale, translation
            is_source = found[codes[0]].side == 0
            return dict(
                zip(texts, (codes[0], None) if is_source else (None, codes[0]), strict=True)
            )
        return dict(zip(texts, sorted(codes, key=lambda i: found[i].side == 1), strict=True))
    free = [index for index in free if profiles[index].texts and not profiles[index].is_numeric]
    free = [index for index in free if profiles[index].is_text] if len(free) > 2 else free
    for bounds in ([*codes, len(profiles)], [-1, *codes]):
        between = [[i for i in free if a < i < b] for a, b in pairwise(bounds)]
        if len(codes) > 1 and all(between):  # each code before its text, or each after
            end = 0 if bounds[0] >= 0 else -1
            return {columns[end]: code for columns, code in zip(between, codes, strict=True)}
    if len(free) < 2 or len(codes) > 2:
        return {}
    after = [index for index in free if index > codes[-1]]
    if len(codes) == 1:
        other = next(index for index in free if index != (after or free[::-1])[0])
        return dict(sorted({(after or free[::-1])[0]: codes[0], other: None}.items()))
    near = after if len(after) > 1 else free
    # A description may stand among them, and is far longer than the two that translate each other.
    pairs = list(pairwise(near))
    lengths = ([profiles[index].length for index in pair] for pair in pairs)
    ratios = [max(both) // (3 * min(both)) for both in lengths]
    ordered = sorted(codes, key=lambda index: found[index].side == 1)
    return dict(zip(pairs[ratios.index(min(ratios))], ordered, strict=True))


def _plainest(columns: Sequence[int], found: Sequence[Heading]) -> int:
    return min(columns, key=lambda index: found[index].meaning not in _SIDES)
