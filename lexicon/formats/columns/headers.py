"""Find the header of a table: below a title, over two rows, in any language, or not at all."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from statistics import median_low

from lexicon.formats.columns.header_signs import is_numbering, stands_out
from lexicon.formats.columns.labels import SIDES, Heading, header_key, headings, language_of
from lexicon.formats.columns.language_columns import language_columns
from lexicon.formats.columns.profiles import column_profiles
from lexicon.formats.reading import ReadOptions, Row
from lexicon.formats.tables.delimited import HEADER_WITHIN, Grid, filled
from lexicon.text.languages.tags import primary

_LONGEST_HEADING = 4  # words
_FACTS = ("other", "example", "document", "domain")

_Choices = Sequence[str | int | None]  # the columns that a person has named


@dataclass(frozen=True)
class TableHead:
    """The rows of a grid before its body. The header may have been joined from two."""

    above: list[Row]
    header: Row | None
    size: int  # of all this, in rows
    languages: tuple[str, ...] = ()  # as the lines above the header state them
    is_guessed: bool = False  # from its look alone


def is_header(cells: Sequence[str], languages: Sequence[str]) -> bool:
    """Return whether a row names two different languages or sides, as no row of data does."""
    known = (h for h in headings(cells, languages) if h.is_known and h.holds_terms)
    return len({h.language or h.role for h in known} - {None}) > 1


def find_head(grid: Grid, languages: Sequence[str], options: ReadOptions) -> TableHead:
    if options.header is False:
        return TableHead([], None, 0)
    top = grid.rows[:HEADER_WITHIN]
    wide = [place for place, row in enumerate(top) if filled(row.cells) > 1]
    choices = (options.source_column, options.target_column)
    names = {header_key(c) for c in choices if isinstance(c, str) and not c.isdecimal()}
    for place in wide if names else ():
        if names <= set(map(header_key, top[place].cells)):
            return _head(top, place, languages)
    coded = language_columns(grid.rows, languages)
    # The codes in a row of data name two languages as well.
    if data := [p for p in wide if any(language_of(c, languages) for c in _at(top[p], coded))]:
        above = [place for place in wide if place < data[0]]
        # A row that somebody has added without codes may have been sorted to the top.
        labelled = [place for place in above if all(_at(top[place], coded))]
        last = max(labelled or above, default=None)
        return (
            TableHead([], None, 0) if last is None else TableHead(top[:last], top[last], last + 1)
        )
    preamble = _preamble(top, wide, languages)
    wide = [place for place in wide if place not in preamble]
    if head := _by_words(grid, wide, languages, choices):
        return head
    if options.header:
        return _head(top, wide[0] if wide else 0, languages)
    start = wide[0] if wide and preamble and preamble[0] < wide[0] and not all(choices) else 0
    return TableHead(top[:start], None, start, _stated(top[:start], languages))


def _by_words(
    grid: Grid, wide: list[int], languages: Sequence[str], choices: _Choices
) -> TableHead | None:
    """Look among the `wide` rows, which have two cells or more, for one that is a header."""
    top = grid.rows[:HEADER_WITHIN]
    # A title may have a date or a version beside it, and so come before the first full row.
    usual = median_low(filled(top[place].cells) for place in wide) if wide else 0
    full = [place for place in wide if filled(top[place].cells) >= usual]
    firsts = list(dict.fromkeys(wide[:1] + full[:1]))
    if named := [p for p in wide if _names_both(top[p].cells, languages, p in firsts)]:
        is_header_row = _heads_chosen(top[named[0]], choices, languages)
        return _head(top, _last_header(top, named, languages), languages) if is_header_row else None
    heads = (_by_look(grid, place, languages, choices) for place in firsts)
    return next((h for h in heads if h and (not h.is_guessed or h.size == wide[0] + 1)), None)


def _at(row: Row, columns: Sequence[int]) -> list[str]:
    return [row.cells[index] for index in columns if index < len(row.cells)]


def _heads_chosen(row: Row, choices: _Choices, languages: Sequence[str]) -> bool:
    """Where both columns are given by number, languages named elsewhere make no header."""
    if not all(str(choice).isdecimal() for choice in choices):
        return True
    chosen = _at(row, [int(choice or 0) - 1 for choice in choices])
    known = [h for h in headings(row.cells, languages) if h.is_known and not h.is_exact]
    return bool(known) or any(h.is_known or h.language for h in headings(chosen, languages))


def _preamble(top: Sequence[Row], wide: Sequence[int], languages: Sequence[str]) -> list[int]:
    """Return the rows that describe the file: "Source language, English", "Client, Acme"."""
    gaps = (
        p for p in wide[1:] if top[p].line > top[p - 1].line + 1 or not filled(top[p - 1].cells)
    )
    gap, found = next(gaps, 0), list[int]()
    for place in wide:
        first, second, *_ = (cell.strip() for cell in top[place].cells if cell.strip())
        label, value = headings([first, second], languages)
        is_labelled = first.endswith((":", "：")) and not second.endswith((":", "："))
        is_apart = place < gap and place == wide[len(found)] and not value.is_known
        if (
            label.is_known
            and not label.language
            and (
                value.is_exact
                if label.meaning == "language"
                else label.meaning in _FACTS and (is_labelled or is_apart)
            )
        ):
            found.append(place)
    return found


def _stated(above: Sequence[Row], languages: Sequence[str]) -> tuple[str, ...]:
    found = (h for row in above for h in headings(row.cells, languages))
    return tuple(dict.fromkeys(h.language for h in found if h.language and h.is_exact))


def _names_both(cells: Sequence[str], languages: Sequence[str], is_first: bool) -> bool:
    """Below other full rows, two words that happen to be codes ("it", "es") are only data."""
    found = [
        h for h in headings(cells, languages) if h.holds_terms or (is_first and h.may_hold_terms)
    ]
    short = [len(cell.split()) <= _LONGEST_HEADING for cell in cells]
    tags = {h.language for h in found if h.language and (h.is_known or (is_first and all(short)))}
    asked = set(map(primary, languages))
    if len(tags) > 1 and set(map(primary, tags)) >= asked:
        return True
    meanings = [h.meaning for h in found if h.role is not None]
    has_sides = {SIDES[meaning] for meaning in meanings} == {0, 1}
    return has_sides and (is_first or len(set(meanings)) == len(meanings))


def _last_header(top: Sequence[Row], named: Sequence[int], languages: Sequence[str]) -> int:
    """A line that states the languages may stand some way above "Source, Target"."""
    if len(named) > 1 and named[1] > named[0] + 1:
        lower, between = top[named[1]].cells, top[named[0] + 1 : named[1]]
        found = [h for h, cell in zip(headings(lower, languages), lower, strict=True) if cell]
        is_bare = all(h.is_known and not h.language for h in found)
        if is_bare and all(filled(row.cells) < filled(lower) for row in between):
            return named[1]
    return named[0]


def _head(top: list[Row], place: int, languages: Sequence[str]) -> TableHead:
    """Make the row at this place the header, with the next if that is its second row."""
    header, size = top[place], place + 1
    if size < len(top) and _is_second_row(header.cells, top[size].cells, languages):
        joined = _joined(header.cells, top[size].cells)
        if _names_both(joined, languages, True) or not is_header(top[size].cells, languages):
            header = Row(top[size].line, joined)
        else:
            header, place = top[size], size
        size += 1
    return TableHead(top[:place], header, size, _stated(top[:place], languages))


def _is_second_row(upper: Sequence[str], lower: Sequence[str], languages: Sequence[str]) -> bool:
    """Tell "Term, Definition" or "en-US, de-DE" from a first entry such as "word, Wort"."""
    cells = [cell.strip() for cell in lower if cell.strip()]
    found = headings(cells, languages)
    known = [h for h in found if h.is_known]
    if len(known) < 2 or 3 * len(known) < 2 * len(found) or list(upper) == list(lower):
        return False
    if len({h.language for h in known if h.is_exact}) > 1:
        return True
    terms = [
        cell for cell, h in zip(cells, found, strict=True) if h.is_known and h.meaning == "term"
    ]
    is_repeated = len(terms) > len(set(terms))
    has_sides = {h.role for h in known} >= {0, 1}
    spans = any(
        below.strip() and not above.strip() for above, below in zip(upper, lower, strict=False)
    )
    return is_repeated or has_sides or (len(terms) > 1 and (spans or all(map(str.istitle, terms))))


def _joined(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """A merged cell in the upper row also heads the empty ones after it."""
    labels, group = [], ""
    for above, below in zip_longest(map(str.strip, upper), map(str.strip, lower), fillvalue=""):
        group = above or (group if below else "")
        labels.append(group if group == below else f"{group} {below}".strip())
    return labels


def _by_look(
    grid: Grid, place: int, languages: Sequence[str], choices: _Choices
) -> TableHead | None:
    """Catch a header that lacks a language, which must not be read as a pair."""
    top = grid.rows[:HEADER_WITHIN]
    line, cells = top[place]
    found = headings(cells, languages)
    if _has_header_words(cells, found, languages) and _heads_chosen(top[place], choices, languages):
        return _head(top, place, languages)
    if any(len(cell.split()) > _LONGEST_HEADING for cell in cells) or place + 1 == len(grid.rows):
        return None
    bold = grid.formatting.bold_rows
    profiles = column_profiles(grid.rows[place + 1 :], len(cells))
    is_bold = line in bold and grid.rows[place + 1].line not in bold
    if is_bold or is_numbering(cells, profiles):
        return _head(top, place, languages)
    if stands_out(cells, found, profiles, languages):
        return TableHead(top[:place], top[place], place + 1, is_guessed=True)
    return None


def _has_header_words(
    cells: Sequence[str], found: Sequence[Heading], languages: Sequence[str]
) -> bool:
    if is_header(cells, languages):
        return True
    tags = [primary(h.language) for h in found if h.language and h.is_exact]
    keys = [header_key(cell) for cell in cells]
    if len(set(keys)) == 1 or (len(tags) == filled(cells) and not any(map(str.isupper, cells))):
        # "English, 英語" names one language twice, as an entry of a dictionary does.
        return all(len(key) <= 3 and key.isascii() for key in keys) and bool(tags)
    meanings = {h.meaning or "text" for h in found if h.is_known and not h.language}
    # "Note, Anmerkung" and "name, Bezeichnung" are entries too.
    is_telling = (
        tags or len(meanings) > 2 or (meanings & {*SIDES, "id"} and meanings != {"text", "term"})
    )
    return (len(meanings) + len(tags) > 1 and bool(is_telling)) or any(
        tag in map(primary, languages) for tag in tags
    )
