"""Find the columns of a table that hold two languages."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from lexicon.errors import InputError
from lexicon.formats.columns.headers import TableHead
from lexicon.formats.columns.labels import Heading, header_key, headings
from lexicon.formats.columns.language_columns import coded_texts, language_columns
from lexicon.formats.columns.profiles import ColumnProfile, by_content, column_profiles
from lexicon.formats.files.file_names import named_pair
from lexicon.formats.reading import ReadOptions, Row
from lexicon.formats.tables.delimited import Grid, filled, usual_width
from lexicon.formats.tables.scripts import contradicts, is_reversed
from lexicon.formats.termbases.synonyms import is_glossary
from lexicon.text.languages.tags import language_name, primary, script

_ADVICE = "name the languages in a header, or say which columns to read."


@dataclass(frozen=True)
class Table:
    """A grid whose header is known, with what each column is called and holds."""

    grid: Grid
    head: TableHead
    body: list[Row]
    labels: tuple[str, ...]
    headings: list[Heading]
    profiles: list[ColumnProfile]


@dataclass(frozen=True)
class Columns:
    """Where the pair is in a table. Indices count from 0."""

    source: int
    target: int
    is_named: bool  # by a person, a header or codes, and not by position or text
    # Where each row states its own languages: the columns of text, with those of their codes.
    coded: dict[int, int | None] = field(default_factory=dict)


def survey(grid: Grid, head: TableHead, languages: Sequence[str], options: ReadOptions) -> Table:
    body = grid.rows[head.size :]
    cells = head.header.cells if head.header else [""] * usual_width(body)
    if not head.header and grid.delimiter == "\t":  # a column that only some rows have
        choices = (options.source_column, options.target_column)
        wanted = max((int(c) for c in choices if c and str(c).isdecimal()), default=0)
        if wanted > len(cells) and any(len(row.cells) >= wanted for row in body):
            cells = [""] * wanted
    labels = tuple(cell.strip() or f"column {number}" for number, cell in enumerate(cells, 1))
    rows = body if grid.delimiter == "\t" else _of_usual_width(body)
    return Table(
        grid, head, body, labels, headings(cells, languages), column_profiles(rows, len(cells))
    )


def _of_usual_width(body: list[Row]) -> list[Row]:
    """Between commas, a row of another width may have shifted."""
    width = usual_width(body)
    return [row for row in body if len(row.cells) == width]


def find_columns(table: Table, languages: tuple[str, str], options: ReadOptions) -> Columns:
    """Choose columns as told, else by codes, by language, by side, and at last by their text."""
    name, header = table.grid.name, table.head.header
    choices = (options.source_column, options.target_column)
    sides = [None if c is None else chosen_column(table, c) for c in choices]
    if not any(choices) and (coded := _coded(table, languages)):
        source, target, *_ = coded
        return Columns(source, target, True, coded)
    if header:
        sides = _by_language(table, languages, sides)
    is_two = len(table.labels) == 2 and (not header or filled(header.cells) == 2)
    if any(choices) and is_two and sides.count(None) == 1:
        sides = [int(0 in sides) if side is None else side for side in sides]  # the one left over
    first, second = sides
    if first is None or second is None:
        return _by_side(table, languages, sides)
    if first == second:
        raise InputError(name, f'"{table.labels[first]}" cannot be both source and target.')
    return Columns(first, second, True)


def chosen_column(table: Table, choice: str | int) -> int:
    """Return the index of the column that a person names by its heading or its number."""
    labels = table.grid.as_written(table.labels)
    for known in (labels, table.labels):
        keys = [header_key(label) if label else None for label in known]
        if isinstance(choice, str) and header_key(choice) in keys:
            return keys.index(header_key(choice))
    if str(choice).isdecimal() and 1 <= int(choice) <= len(labels):
        return int(choice) - 1
    listed = ", ".join(filter(None, labels))
    raise InputError(table.grid.name, f'there is no column "{choice}"; the file has {listed}.')


def stated_codes(table: Table, languages: Sequence[str]) -> list[int]:
    """Return the columns of language codes, by their headings or else by what they hold."""
    named = [
        i
        for i, h in enumerate(table.headings)
        if h.meaning == "language" and h.side is not None and table.profiles[i].texts
    ]
    if sorted(table.headings[index].side or 0 for index in named) == [0, 1]:
        return named
    return [i for i in language_columns(table.grid.rows, languages) if i < len(table.labels)]


def _coded(table: Table, languages: tuple[str, str]) -> dict[int, int | None]:
    named = {primary(h.language) for h in table.headings if h.language and h.holds_terms}
    if named >= set(map(primary, languages)):
        return {}
    codes = stated_codes(table, languages)
    return coded_texts(codes, table.headings, table.profiles) if codes else {}


def _by_language(
    table: Table, languages: tuple[str, str], chosen: Sequence[int | None]
) -> list[int | None]:
    tags = {i: h.language for i, h in enumerate(table.headings) if h.language and h.may_hold_terms}
    sides = list(chosen)
    # Both sides get their exact match first, so that "en" leaves "en-GB" to whoever asked for it.
    for matches in (_same_tag, _same_script, _same_language):
        for side, language in enumerate(languages):
            found = [i for i, tag in tags.items() if i not in sides and matches(tag, language)]
            apt = [index for index in found if _is_apt(table, index)]
            plain = [index for index in found if table.headings[index].holds_terms]
            found = apt or ((plain or found) if matches is _same_language else [])
            if sides[side] is None and found:
                sides[side] = _among(table, found, language)
    return sides


def _is_apt(table: Table, index: int) -> bool:
    """A column "ID" of numbers is not Indonesian, and "English reviewer" holds no terms."""
    profile, heading = table.profiles[index], table.headings[index]
    is_numbering = header_key(table.labels[index]) in ("id", "no") and profile.is_keys
    return heading.is_known and heading.holds_terms and not (is_numbering and profile.texts)


def _among(table: Table, rivals: list[int], language: str) -> int:
    """Choose between columns of one language. In a glossary, the later ones hold synonyms."""
    hidden = table.grid.formatting.hidden_columns
    rivals = [index for index in rivals if index not in hidden] or rivals
    rivals = [index for index in rivals if table.profiles[index].texts] or rivals[:1]
    first = table.profiles[rivals[0]].texts
    found = [table.headings[index] for index in rivals]
    is_repeated = len({h.language for h in found}) == 1 and all(h.is_known for h in found)
    if len(rivals) == 1 or (is_repeated and is_glossary([(text, text) for text in first])):
        return rivals[0]
    listed = " and ".join(f'"{table.labels[index]}"' for index in rivals)
    cause = f"columns {listed} are each {language_name(language)}; say which to read."
    raise InputError(table.grid.name, cause, table.head.header and table.head.header.line)


def _same_tag(tag: str, language: str) -> bool:
    return tag == language


def _same_script(tag: str, language: str) -> bool:
    return _same_language(tag, language) and script(tag) == script(language)


def _same_language(tag: str, language: str) -> bool:
    return primary(tag) == primary(language)


def _by_side(table: Table, languages: tuple[str, str], known: Sequence[int | None]) -> Columns:
    """Fill in the sides that no language names: by "source" and "target", order or text."""
    name, header, profiles = table.grid.name, table.head.header, table.profiles
    used = [index for index, profile in enumerate(profiles) if profile.texts]
    if not header and len(used) < 2:
        raise InputError(name, "only one column holds text, where two are needed.")
    by_role = _by_role(table, known, len(used))
    free = by_role or _by_order(table, languages, known, used)
    if not free:
        unnamed = [i for i in used if i not in known and _is_unnamed(table.headings[i])]
        if found := by_content(profiles, unnamed, languages, known):
            return Columns(*found, is_named=any(index is not None for index in known))
        raise _no_columns(table, languages, known, len(used))
    source, target = (free.pop(0) if index is None else index for index in known)
    if all(index is None for index in known):
        stated = table.head.languages[:2] or named_pair(name) or ()
        if is_reversed(profiles[source].texts, profiles[target].texts, *languages, stated):
            source, target = target, source
        for index, language in zip((source, target), languages, strict=True):
            if not header and contradicts(profiles[index].texts, language):
                cause = f"column {index + 1} is not written in {language_name(language)}"
                raise InputError(name, f"{cause}; {_ADVICE}")
    return Columns(source, target, bool(by_role) or any(index is not None for index in known))


def _is_unnamed(heading: Heading) -> bool:
    return not (heading.is_known and (heading.language or not heading.holds_terms))


def _by_role(table: Table, known: Sequence[int | None], used: int) -> list[int]:
    """Return the columns whose headings let them stand for the missing sides, the source first."""
    found = {i: h for i, h in enumerate(table.headings) if i not in known and not h.language}
    found = {i: h for i, h in found.items() if h.role is not None}
    meanings = {heading.meaning for heading in found.values()}
    if "target" not in meanings and "term" in meanings and used > 2:
        # Beside "Term", a column "Source" says where the term was found.
        found = {index: heading for index, heading in found.items() if heading.meaning != "source"}
    ranked = sorted(found, key=lambda index: found[index].meaning not in ("source", "target"))
    by_role = [[index for index in ranked if found[index].role == side] for side in (0, 1)]
    own = [role[0] for role, index in zip(by_role, known, strict=True) if role and index is None]
    spare = [index for index in found if used == 2 or found[index].meaning != "source"]
    return next((each for each in (own, spare) if len(each) == known.count(None)), [])


def _by_order(
    table: Table, languages: tuple[str, str], known: Sequence[int | None], used: list[int]
) -> list[int]:
    """Return the only columns that can be meant. A header such as "foo, bar" says nothing."""
    missing = [tag for tag, index in zip(languages, known, strict=True) if index is None]
    free = [index for index in used if index not in known]
    found = table.headings
    if len(used) > 2:
        texts = (i for i in free if table.profiles[i].is_text and _is_unnamed(found[i]))
        free = [index for index in texts if not found[index].meanings - {"text", "term"}]
        is_open = not any(h.language and h.is_known for h in found)
    else:
        # "und" is whatever language is left.
        is_open = missing == ["und"] or not any(
            h.is_exact or (h.is_known and (h.language or h.meaning == "id")) for h in found
        )
    return free if is_open and len(free) == len(missing) else []


def _no_columns(
    table: Table, languages: tuple[str, str], known: Sequence[int | None], used: int
) -> InputError:
    name, header = table.grid.name, table.head.header
    if not header:
        return InputError(name, f"there are {used} columns and no header; {_ADVICE}")
    missing = (tag for tag, index in zip(languages, known, strict=True) if index is None)
    lacking = " or ".join(f"{language_name(tag)} ({tag})" for tag in missing)
    listed = ", ".join(cell.strip() for cell in header.cells if cell.strip())
    return InputError(
        name, f"there is no column for {lacking}; the file has {listed}.", header.line
    )
