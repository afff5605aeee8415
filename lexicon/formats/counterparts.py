"""Files that hold one language each and are paired by key or by time: strings and subtitles."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from lexicon.errors import InputError
from lexicon.formats.columns.headers import is_header
from lexicon.formats.files.archives import Input
from lexicon.formats.files.encoding import glimpse
from lexicon.formats.files.file_names import side_of, split_language, target_comes_first
from lexicon.formats.files.lines import encodings_of, text_of
from lexicon.formats.language_choice import UNSTATED, LanguageChoice
from lexicon.formats.reading import Layout, Reading, ReadOptions, collect, with_unread
from lexicon.formats.strings.locales import path_language
from lexicon.formats.strings.pairing import JAVA, JSON, keyed_pairs, read_strings, strings_syntax
from lexicon.formats.subtitles.cues import is_subtitles
from lexicon.formats.subtitles.pairing import subtitle_texts, timed_pairs
from lexicon.formats.tables.json_tables import holds_pairs
from lexicon.text.languages.tags import language_name, primary

SUBTITLES = "Subtitles"
_HEAD = 1 << 12
_IDENTIFIER = re.compile(r"[\w\[\]-]*(?:[._]\w|[a-z][A-Z])[\w.\[\]-]*")
_JSON_LINES = re.compile(r"\s*\{.*\}\s*\n\s*\{")
_Groups = Sequence[Sequence[Input]]


@dataclass(frozen=True, eq=False)
class _Half:
    """A file in one language."""

    file: Input
    syntax: str
    language: str | None
    family: str  # its path without the language

    @property
    def stem(self) -> str:
        return self.family.rpartition("/")[2]


def half_syntax(file: Input, options: ReadOptions) -> str | None:
    """Return the kind of strings or subtitles that a file seems to hold, if any."""
    if file.package or options.format not in (None, "strings", "subtitles"):
        return None
    head = glimpse(file.head(_HEAD))
    if options.format == "subtitles" or is_subtitles(head):
        return SUBTITLES
    found = strings_syntax(file, head)
    if options.format:
        return found or (JSON if head.lstrip().startswith(("{", "[")) else JAVA)
    return None if options.source_column or options.target_column else found


def with_counterparts(
    groups: _Groups,
    languages: tuple[str, str],
    options: ReadOptions,
    read_others: Callable[[_Groups], list[Reading]],
) -> list[Reading]:
    """Pair the strings and subtitles among some files, and leave the rest to `read_others`."""
    halves = list(_halves(groups, languages, options))
    if not halves:
        return read_others(groups)
    pairs, spare, alone = _matched(halves, languages)
    readings, errors = [], []
    for pair in pairs:
        try:
            readings.append(_read_pair(pair, languages, options))
        except InputError as error:
            errors.append(error)
    errors += [_lonely(half, languages) for half in [*alone, *spare]]
    taken = {id(half.file) for half in halves}
    rest = [kept for files in groups if (kept := [f for f in files if id(f) not in taken])]
    try:
        readings += read_others(rest) if rest else []
    except InputError as error:
        # A file that was given by itself must be read; one of many in an archive is only named.
        if any(not file.member for files in rest for file in files):
            raise
        errors.append(error)
    if not readings:
        raise errors[0]
    return with_unread(readings, [str(error).removesuffix(".") for error in errors])


def half_languages(groups: _Groups, options: ReadOptions) -> list[str]:
    """Return the languages that the paths of strings and subtitles name, the original first."""
    halves = list(_halves(groups, ("und", "und"), options))
    tags = [half.language for half in halves if half.language]
    # The file with no language in its name is nearly always the English one.
    if tags and len(tags) < len(halves) and "en" not in map(primary, tags):
        tags.append("en")
    return sorted(dict.fromkeys(tags), key=lambda tag: primary(tag) != "en")


def _halves(groups: _Groups, languages: tuple[str, str], options: ReadOptions) -> Iterator[_Half]:
    found = [
        _half(file, syntax, languages, len(groups) > 1)
        for files in groups
        for file in files
        if (syntax := _syntax_if_readable(file, options))
    ]
    objects = [half for half in found if half.syntax == JSON]
    pairs, sisters, _ = _matched(objects, languages)
    named = {half for pair in pairs if _are_namesakes(*pair) for half in pair}
    for half in found:
        is_named = half in named or half in sisters
        if half.syntax != JSON or options.format or _is_strings(half, is_named, languages, options):
            yield half


def _are_namesakes(first: _Half, second: _Half) -> bool:
    """Return whether two paths show that the files are translations, whatever their keys."""
    tags = [half.language for half in (first, second) if half.language]
    return len(tags) == 2 or (len(tags) == 1 and first.stem == second.stem)


def _syntax_if_readable(file: Input, options: ReadOptions) -> str | None:
    try:
        return half_syntax(file, options)
    except InputError:
        return None  # it is then read by itself, which reports the cause


def _half(file: Input, syntax: str, languages: tuple[str, str], among_others: bool) -> _Half:
    language, family = path_language(file.member or file.path.as_posix(), languages)
    if language is None and file.member and among_others:  # en.zip and de.zip
        language = split_language(file.name.partition("/")[0], languages)[0]
    return _Half(file, syntax, language, family)


def _is_strings(
    half: _Half, is_named: bool, languages: tuple[str, str], options: ReadOptions
) -> bool:
    """Tell JSON strings from a table: a list of rows, or a map from terms to translations."""
    try:
        strings = read_strings(half.file, JSON, languages, options.encoding).strings
    except InputError:
        return is_named and not _JSON_LINES.match(glimpse(half.file.head(_HEAD)))
    names = dict.fromkeys(string.key.rpartition(".")[2] for string in strings)
    if is_header([*names][:50], languages):
        return False
    keys = [string.key for string in strings if _IDENTIFIER.fullmatch(string.key)]
    if is_named or 2 * len(keys) <= len(strings) or keys[0].startswith("["):
        return is_named
    # Nesting alone makes no key: {"glossary": {"dog": "犬"}} is a table, unless it is ja.json.
    file = text_of(half.file, languages, options.encoding)
    is_literal = any(f'"{keys[0]}"' in line for line in file.lines)
    is_locale = half.language is not None and not half.stem
    return is_literal or is_locale or not holds_pairs(file, languages)


def _matched(
    halves: Sequence[_Half], languages: tuple[str, str]
) -> tuple[list[list[_Half]], list[_Half], list[_Half]]:
    """Return the pairs, their sisters in other languages, and the files with no counterpart."""
    pairs, spare, alone = [], [], list(halves)
    # First by whole paths, and then by names, since each upload has a folder of its own.
    for by_name in (False, True):
        families = defaultdict(list)
        for half in alone:
            name = half.stem if by_name else half.family
            families[half.syntax, name.casefold()].append(half)
        alone = []
        for family in families.values():
            if pair := _chosen(family, languages):
                pairs.append(pair)
                spare += [half for half in family if half not in pair]
            else:
                alone += family
    if len(halves) == 2 == len(alone) and alone[0].syntax == alone[1].syntax:
        if pair := _chosen(alone, languages):
            return [pair], [], []
        if not any(half.language for half in alone):
            return [alone], [], []
    return pairs, spare, alone


def _chosen(family: Sequence[_Half], languages: tuple[str, str]) -> list[_Half]:
    """Return the source and the target. A file that names no language is the original."""
    family = [half for half in family if half.file.size or half.file.head(1)]
    tags = [half.language or UNSTATED for half in family]
    if len(set(tags)) < len(tags):
        return []
    # Beside values/, which is usually English, values-en-rGB holds only what differs.
    as_english = [] if "en" in tags else [[tag or "en" for tag in tags]]
    for labels in [*as_english, tags]:
        if not isinstance(picked := LanguageChoice(languages).pick(tuple(labels)), str):
            return [family[index] for index in picked]
    return []


def _read_pair(pair: Sequence[_Half], languages: tuple[str, str], options: ReadOptions) -> Reading:
    names = [half.file.name for half in pair]
    if names[0] == names[1]:
        names = [
            f"{half.language or number}/{name}"
            for number, (half, name) in enumerate(zip(pair, names, strict=True), 1)
        ]
    files = [replace(half.file, name=name) for half, name in zip(pair, names, strict=True)]
    # A code page can only be that of the file's own language.
    own = [[half.language] if half.language else languages for half in pair]
    if pair[0].syntax == SUBTITLES:
        texts = [text_of(f, tags, options.encoding) for f, tags in zip(files, own, strict=True)]
        if _is_turned(pair, list(map(subtitle_texts, texts)), languages):
            texts.reverse()
        rows = timed_pairs(*texts)
        layout = Layout(
            "Subtitles paired by time", encodings_of(texts), texts[0].name, texts[1].name
        )
    else:
        lists = [
            read_strings(file, pair[0].syntax, tags, options.encoding)
            for file, tags in zip(files, own, strict=True)
        ]
        if _is_turned(pair, [[s.text for s in each.strings] for each in lists], languages):
            lists.reverse()
        rows = keyed_pairs(lists[0], lists[1], options.unconfirmed)
        encodings = " and ".join(dict.fromkeys(each.encoding for each in lists))
        layout = Layout(f"{pair[0].syntax} paired by key", encodings, lists[0].name, lists[1].name)
    return collect(f"{layout.source_column} and {layout.target_column}", rows, layout)


def _is_turned(
    pair: Sequence[_Half], texts: Sequence[Sequence[str]], languages: tuple[str, str]
) -> bool:
    """Where neither path names a language the text decides, and else the order given."""
    if any(half.language for half in pair):
        return False
    return target_comes_first([Path(half.file.path.name) for half in pair], texts, languages)


def _lonely(half: _Half, languages: tuple[str, str]) -> InputError:
    side = side_of(half.language, languages)
    if half.language and side is None:
        cause = f"its name says that it is in {language_name(half.language)}"
        return InputError(half.file.name, f"{cause}, which was not asked for.")
    held = "subtitles" if half.syntax == SUBTITLES else "software strings"
    other = "the other language" if side is None else language_name(languages[1 - side])
    cause = f"these are {held} in one language, with no counterpart; give the file in {other} too"
    return InputError(half.file.name, f"{cause}, with the language in the name of each.")
