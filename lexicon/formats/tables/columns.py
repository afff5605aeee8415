"""Find the header of a table, and the columns that hold two languages."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from unicodedata import normalize

from lexicon.errors import InputError
from lexicon.formats.reading import ReadOptions, Row
from lexicon.formats.tables.delimited import HEADER_WITHIN, Grid, filled, usual_width
from lexicon.formats.tables.scripts import contradicts, is_reversed
from lexicon.text.languages.tags import language_name, primary, recognise, script

_ROLES = (
    re.compile(r"(source|src)( (text|term|sentence|segment))?|original|term|word|headword|原文"),
    re.compile(r"(target|tgt|trg)( (text|term|sentence|segment))?|translation|訳文|訳語|译文|譯文"),
)
_DOCUMENT = re.compile(r"(document|doc|file|article|title)( ?(name|id))?")
_OTHER_HEADERS = re.compile(r"id|notes?|comments?|text|sentence|score|count|label|meaning")
_ADVICE = "name the languages in a header, or say which columns to read."


@dataclass(frozen=True)
class Columns:
    """Where things are in a table. Indices count from 0."""

    header: Row | None
    body: list[Row]
    labels: tuple[str, ...]
    source: int
    target: int
    document: int | None


def header_key(label: str) -> str:
    """Fold the ways to type one header: `Source_Context` and `source context` are the same."""
    return " ".join(re.split(r"[\s_-]+", normalize("NFKC", label).casefold())).strip()


def is_header(cells: Sequence[str], languages: Sequence[str]) -> bool:
    """Return whether a row names two different languages or sides, as no row of data does."""
    meanings = {recognise(cell, languages) or _role(cell) for cell in cells}
    return len(meanings - {None}) > 1


def find_columns(grid: Grid, languages: tuple[str, str], options: ReadOptions) -> Columns:
    """Choose columns as told, else by language, else by side, else by order and script."""
    position, has_header = _first_row(grid, languages, options)
    header = grid.rows[position] if has_header else None
    body = grid.rows[position + has_header :]
    cells = header.cells if header else [""] * usual_width(body)
    labels = tuple(cell.strip() or f"column {number}" for number, cell in enumerate(cells, 1))
    choices = (options.source_column, options.target_column)
    sides = [_chosen(grid.name, labels, choice) for choice in choices]
    if header:
        sides = _by_language(grid.name, header, languages, sides)
    if any(choices) and filled(cells) == 2 == len(cells) and sides.count(None) == 1:
        sides = [int(0 in sides) if side is None else side for side in sides]  # the one left over
    source, target = sides
    if source is None or target is None:
        source, target = _by_side(grid.name, header, body, languages, sides)
    if source == target:
        raise InputError(grid.name, f'"{labels[source]}" cannot be both source and target.')
    documents = (i for i, label in enumerate(labels) if _DOCUMENT.fullmatch(header_key(label)))
    document = next((index for index in documents if index not in (source, target)), None)
    return Columns(header, body, labels, source, target, document)


def _role(label: str) -> str | None:
    key = header_key(label)
    return next((role.pattern for role in _ROLES if role.fullmatch(key)), None)


def _first_row(grid: Grid, languages: Sequence[str], options: ReadOptions) -> tuple[int, bool]:
    """Return the position at which the table begins, and whether that row is a header."""
    if options.header is False:
        return 0, False
    top = grid.rows[:HEADER_WITHIN]
    choices = (options.source_column, options.target_column)
    names = {header_key(c) for c in choices if isinstance(c, str) and not c.isdecimal()}
    wide = [position for position, row in enumerate(top) if filled(row.cells) > 1]
    for position in wide:
        cells = top[position].cells
        if names and names <= set(map(header_key, cells)):
            return position, True
        # Below other full rows, two words that happen to be codes ("it", "es") are only data.
        tags = {primary(tag) for cell in cells if (tag := recognise(cell, languages))}
        asked = tags >= set(map(primary, languages)) or len(set(map(_role, cells)) - {None}) > 1
        if asked and is_header(cells, languages):
            return position, True
    if wide and (options.header or _resembles_header(top[wide[0]].cells, languages)):
        return wide[0], True
    return 0, bool(options.header)


def _resembles_header(cells: Sequence[str], languages: Sequence[str]) -> bool:
    """Catch a header that lacks a language, which must not be read as a pair."""
    if is_header(cells, languages):
        return True
    tags = [primary(tag) for cell in cells if (tag := recognise(cell, languages))]
    keys = [header_key(cell) for cell in cells]
    others = {k for k in keys if _role(k) or _DOCUMENT.fullmatch(k) or _OTHER_HEADERS.fullmatch(k)}
    if len(set(keys)) == 1 or (len(tags) == filled(cells) and not any(map(str.isupper, cells))):
        # "English, 英語" names one language twice, as an entry of a dictionary does.
        return all(len(key) <= 3 and key.isascii() for key in keys) and bool(tags)
    return len(others) + len(tags) > 1 or any(tag in map(primary, languages) for tag in tags)


def _chosen(name: str, labels: Sequence[str], choice: str | int | None) -> int | None:
    if choice is None:
        return None
    keys = [header_key(label) for label in labels]
    if isinstance(choice, str) and header_key(choice) in keys:
        return keys.index(header_key(choice))
    if str(choice).isdecimal() and 1 <= int(choice) <= len(labels):
        return int(choice) - 1
    raise InputError(name, f'there is no column "{choice}"; the file has {", ".join(labels)}.')


def _by_language(
    name: str, header: Row, languages: tuple[str, str], chosen: Sequence[int | None]
) -> list[int | None]:
    tags = {i: tag for i, cell in enumerate(header.cells) if (tag := recognise(cell, languages))}
    sides = list(chosen)
    # Both sides get their exact match first, so that "en" leaves "en-GB" to whoever asked for it.
    for likeness in (_same_tag, _same_script, _same_language):
        for side, language in enumerate(languages):
            found = [i for i, tag in tags.items() if i not in sides and likeness(tag, language)]
            if sides[side] is not None or not found:
                continue
            if len(found) > 1:
                rivals = " and ".join(f'"{header.cells[index].strip()}"' for index in found)
                cause = f"columns {rivals} are each {language_name(language)}; say which to read."
                raise InputError(name, cause, header.line)
            sides[side] = found[0]
    return sides


def _same_tag(tag: str, language: str) -> bool:
    return tag == language


def _same_script(tag: str, language: str) -> bool:
    return _same_language(tag, language) and script(tag) == script(language)


def _same_language(tag: str, language: str) -> bool:
    return primary(tag) == primary(language)


def _by_side(
    name: str,
    header: Row | None,
    body: list[Row],
    languages: tuple[str, str],
    known: Sequence[int | None],
) -> tuple[int, int]:
    """Fill in the sides that no language names, from "source" and "target" or from the order."""
    width = len(header.cells) if header else usual_width(body)
    texts = [[row.cells[i] for row in body if len(row.cells) == width] for i in range(width)]
    used = [i for i in range(width) if any(map(str.strip, texts[i]))]
    free = [i for i in used if i not in known]
    if header:
        free = _unnamed_sides(name, header, languages, known, len(used))
    elif len(used) < 2:
        raise InputError(name, "only one column holds text, where two are needed.")
    elif len(used) > 2:
        raise InputError(name, f"there are {len(used)} columns and no header; {_ADVICE}")
    source, target = (free.pop(0) if index is None else index for index in known)
    if not any(index is not None for index in known):
        if is_reversed(texts[source], texts[target], *languages):
            source, target = target, source
        for index, language in zip((source, target), languages, strict=True):
            if not header and contradicts(texts[index], language):
                cause = f"column {index + 1} is not written in {language_name(language)}"
                raise InputError(name, f"{cause}; {_ADVICE}")
    return source, target


def _unnamed_sides(
    name: str, header: Row, languages: tuple[str, str], known: Sequence[int | None], used: int
) -> list[int]:
    """Return the columns that may stand for the missing languages, the source first."""
    missing = [tag for tag, index in zip(languages, known, strict=True) if index is None]
    keys = {i: header_key(c) for i, c in enumerate(header.cells) if i not in known and c.strip()}
    by_role = [[index for index, key in keys.items() if role.fullmatch(key)] for role in _ROLES]
    own = [found[0] for found, index in zip(by_role, known, strict=True) if found and index is None]
    spare = [index for found in by_role for index in found]
    tags = [tag for cell in header.cells if (tag := recognise(cell, languages))]
    # A header such as "foo, bar" says nothing, and "und" is whatever language is left.
    anything = used == 2 and (missing == ["und"] or not (tags or "id" in keys.values()))
    for found in (own, spare, list(keys) if anything else []):
        if len(found) == len(missing):
            return found
    lacking = " or ".join(f"{language_name(tag)} ({tag})" for tag in missing)
    listed = ", ".join(cell.strip() for cell in header.cells if cell.strip())
    raise InputError(name, f"there is no column for {lacking}; the file has {listed}.", header.line)
