"""The languages of files about which nobody has said anything."""

from collections.abc import Sequence
from contextlib import suppress

from lexicon.errors import InputError
from lexicon.formats.counterparts import half_languages
from lexicon.formats.detection import Opened, languages_in, open_file, read_file
from lexicon.formats.documents.extraction import DOCUMENTS
from lexicon.formats.files.archives import Input
from lexicon.formats.files.file_names import named_pair, split_language
from lexicon.formats.language_choice import has
from lexicon.formats.reading import ReadOptions
from lexicon.text.languages.identification import identify
from lexicon.text.languages.tags import canonical, primary, read_tag

_ANY = ("und", "und")
_MOST_IDENTIFIED = 4  # files; each takes a moment


def languages_of(files: Sequence[Input], options: ReadOptions) -> list[str]:
    """Return the languages that files state, or else that their names or their texts show."""
    found, errors, opened = half_languages([files], options), [], []
    if len(found) > 1:
        return found
    in_names = _in_names(files)
    for file in files:
        try:
            opened.append(open_file(file, (), options))
            if not (in_names and _is_prose(opened[-1])):
                found += languages_in(opened[-1], options)
        except InputError as error:
            errors.append(error)
    found = list(dict.fromkeys(found))
    if len(found) < 2:
        guessed = in_names or _in_texts(opened, options) or list(named_pair(files[0].name) or ())
        is_consistent = set(map(primary, filter(read_tag, found))) <= set(map(primary, guessed))
        found = guessed if guessed and is_consistent else found
    if errors and not found:
        raise errors[0]
    return found


def _is_prose(opened: Opened) -> bool:
    is_table = opened.file.path.suffix.lower() in (".csv", ".tsv")
    return opened.format in (None, "text", "docx", *DOCUMENTS) and not is_table


def _in_names(files: Sequence[Input]) -> list[str]:
    """Return the languages by which the names of files, or of their folders, differ."""
    for names in ([f.path.name for f in files], [f.path.parent.name for f in files]):
        tags = list(dict.fromkeys(tag for name in names if (tag := split_language(name, ())[0])))
        if len(tags) > 1:
            return tags
    return []


def _in_texts(opened: Sequence[Opened], options: ReadOptions) -> list[str]:
    with suppress(InputError):
        if len(opened) > 1 and all(map(_is_prose, opened)):
            step = max(len(opened) // 2, 1)
            texts = [
                each.text((), options).lines
                for each in [*opened[:2], *opened[step:]][:_MOST_IDENTIFIED]
            ]
            found = list(dict.fromkeys(filter(None, map(identify, texts))))
            return found if len(found) > 1 else []
        for each in opened[:1]:
            rows = read_file(each, _ANY, options)[0].segments
            left, right = [row.source for row in rows], [row.target for row in rows]
            first, second = identify(left, right), identify(right, left)
            return [first, second] if first and second and first != second else []
    return []


def two_languages(found: Sequence[str]) -> list[str]:
    """Keep the real tags. In a file of two languages, en, en-US and en-GB are one."""
    tags = [tag for tag in found if read_tag(tag)]
    families = [primary(tag) for tag in tags]
    if len(set(families)) != 2:
        return tags
    return [
        tags[families.index(f)] if families.count(f) == 1 else f for f in dict.fromkeys(families)
    ]


def completed(
    name: str, found: list[str], source: str | None, target: str | None
) -> tuple[str, str]:
    """Fill in the languages that were left out, if the file leaves no doubt."""
    tags = two_languages(found)
    if given := source or target:
        others = [tag for tag in tags if tag != canonical(given)]
        others = (
            others if len(others) < len(tags) else [t for t in tags if primary(t) != primary(given)]
        )
        if len(others) == 1:
            return (source, others[0]) if source else (others[0], given)
    elif len(tags) == 2:
        return tags[0], tags[1]
    raise InputError(name, f"say which two languages to read (--from and --to); {has(found)}.")
