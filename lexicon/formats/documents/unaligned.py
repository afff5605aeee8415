"""Translated documents that have no sentence alignment."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path

from lexicon.errors import InputError
from lexicon.formats.corpus import unpack_all
from lexicon.formats.counterparts import with_counterparts
from lexicon.formats.detection import checked, open_file, read_file
from lexicon.formats.documents.extraction import DOCUMENTS, document_text, unread_parts
from lexicon.formats.files.archives import Input
from lexicon.formats.files.file_names import side_of, split_language, target_comes_first
from lexicon.formats.files.lines import TextFile, encodings_of, folder_files
from lexicon.formats.grouping import read_groups, two_texts
from lexicon.formats.guard import vetted
from lexicon.formats.reading import (
    DETECT,
    Layout,
    Reading,
    ReadOptions,
    Skipped,
    clean,
    collect,
    with_unread,
)
from lexicon.text.languages.tags import canonical

_TRIED = 10  # files of an archive, to see whether it holds documents or tables
# A translation may come back in another format than its original.
_ENDINGS = re.compile(r"(\.(txt|docx|pdf|x?html?|pptx|od[tp]))?(\.gz)?$")

# The files of a folder by their relative paths, each opened or with the reason why it cannot be.
_Folder = dict[str, TextFile | InputError]


def read_documents(
    paths: Sequence[Path], source: str, target: str, options: ReadOptions = DETECT
) -> list[Reading]:
    """Read a segment for each pair of documents, from two folders or texts, archives or tables.

    Folders have no lines, so there `line` is the place of a document in the order of names.
    """
    languages, options = (canonical(source), canonical(target)), checked(options)
    if folders := [path for path in paths if path.is_dir()]:
        if missing := [path for path in paths if not path.exists()]:
            raise InputError(missing[0].name, "there is no such folder.")
        if len(paths) != 2 or len(folders) != 2:
            cause = "a folder of documents needs exactly one other, with their translations."
            raise InputError(folders[0].resolve().name, cause)
        paths = [path.resolve() for path in paths]
    groups = list(map(folder_files, paths)) if folders else unpack_all(paths)
    others = partial(_read_groups, paths, groups, languages, options)
    readings = with_counterparts(groups, languages, options, others)
    return list(map(_name_documents, vetted(readings, groups, languages, options)))


def _read_groups(
    paths: Sequence[Path],
    given: Sequence[Sequence[Input]],
    languages: tuple[str, str],
    options: ReadOptions,
    groups: Sequence[Sequence[Input]],
) -> list[Reading]:
    """Read the `groups` that are left of those `given`, once strings and subtitles are paired."""
    files = [file for group in groups for file in group]
    if paths[0].is_dir():
        kept = set(map(id, files))
        named = [{clean(f.member.partition("/")[2]): f for f in g if id(f) in kept} for g in given]
        return [
            _read_folders(paths, [_open_members(n, languages, options) for n in named], languages)
        ]
    if len(files) == 2:
        opened = [open_file(file, languages, options) for file in files]
        if texts := two_texts(opened, languages, options):
            return [_read_texts([file.path for file in files], texts, languages)]
        return [r for each in opened for r in read_file(each, languages, options)]
    if sides := _archived_sides(paths, groups, languages, options):
        opened_sides = [_open_members(side, languages, options) for side in sides.values()]
        return [_read_folders(list(sides), opened_sides, languages)]
    return read_groups(groups, languages, options)


def _archived_sides(
    paths: Sequence[Path],
    groups: Sequence[Sequence[Input]],
    languages: tuple[str, str],
    options: ReadOptions,
) -> dict[Path, dict[str, Input]]:
    """Return two sets of documents: two archives, two folders in one, or files by their names."""
    files = [file for group in groups for file in group]
    if len(files) < 2 or not any(
        _are_documents(pair, languages, options) for pair in pairwise(files[:_TRIED])
    ):
        return {}
    if len(groups) == 2 == len(paths):
        return {path: _relative(group) for path, group in zip(paths, groups, strict=True)}
    named = _relative(files)
    by_folder: dict[Path, dict[str, Input]] = defaultdict(dict)
    by_name: dict[int | None, dict[str, Input]] = defaultdict(dict)
    for name, file in named.items():
        folder, _, rest = name.partition("/")
        by_folder[Path(folder)][rest] = file
        by_name[side_of(split_language(file.path.name, languages)[0], languages)][name] = file
    if by_name[0] and by_name[1] and not (len(by_folder) == 2 and all("/" in n for n in named)):
        # A file that names no language goes with the originals, where it is reported as unpaired.
        return {Path(languages[0]): by_name[0] | by_name[None], Path(languages[1]): by_name[1]}
    folders = {path: inside for path, inside in by_folder.items() if "" not in inside}
    if len(folders) > 2:
        folders = {
            p: f
            for p, f in folders.items()
            if side_of(split_language(p.name, languages)[0], languages) is not None
        }
    return folders if len(folders) == 2 else {}


def _are_documents(
    files: Sequence[Input], languages: tuple[str, str], options: ReadOptions
) -> bool:
    try:
        opened = [open_file(file, languages, options) for file in files]
        evident = all(each.format in DOCUMENTS for each in opened)
        return evident or two_texts(opened, languages, options) is not None
    except InputError:
        return False


def _relative(files: Sequence[Input]) -> dict[str, Input]:
    """Name files by their paths in an archive, without the folders that all of them are in."""
    names = [clean(file.member or file.name).split("/") for file in files]
    while all(len(parts) > 1 and parts[0] == names[0][0] for parts in names):
        names = [parts[1:] for parts in names]
    if len({tuple(parts) for parts in names}) < len(names):
        names = [[file.path.parent.name, *parts] for file, parts in zip(files, names, strict=True)]
    return {"/".join(parts): file for parts, file in zip(names, files, strict=True)}


def _open_members(
    files: dict[str, Input], languages: tuple[str, str], options: ReadOptions
) -> _Folder:
    opened: _Folder = {}
    for name, file in files.items():
        try:
            kind = options.format if options.format in DOCUMENTS else None
            opened[name] = document_text(file, languages, options.encoding, kind)
        except InputError as error:
            opened[name] = error
    return opened


def _name_documents(reading: Reading) -> Reading:
    segments = [
        segment._replace(document=segment.document or f"{reading.name}, line {segment.line}")
        for segment in reading.segments
    ]
    return replace(reading, segments=segments)


def _read_texts(
    paths: Sequence[Path], files: Sequence[TextFile], languages: tuple[str, str]
) -> Reading:
    turned = target_comes_first(paths, [file.lines for file in files], languages)
    source, target = reversed(files) if turned else files
    layout = Layout("Two documents", encodings_of([source, target]), source.name, target.name)
    row = ("\n".join(source.lines), "\n".join(target.lines), 1, source.name)
    reading = collect(f"{source.name} and {target.name}", [row], layout)
    return with_unread([reading], unread_parts(files))[0]


def _read_folders(
    paths: Sequence[Path], folders: Sequence[_Folder], languages: tuple[str, str]
) -> Reading:
    opened = [[file for file in f.values() if isinstance(file, TextFile)] for f in folders]
    texts = [[line for file in files for line in file.lines] for files in opened]
    if target_comes_first(paths, texts, languages):
        paths, folders = paths[::-1], folders[::-1]
    source, target = (path.name for path in paths)
    name = f"{source} and {target}"
    rows = list(_pair_documents(folders, (source, target), languages))
    causes = [row.cause for row in rows if isinstance(row, Skipped)]
    if len(causes) == len(rows):
        raise InputError(name, f"no two documents could be paired by name ({causes[0]}).")
    layout = Layout("Folders of documents", encodings_of([*opened[0], *opened[1]]), source, target)
    return with_unread([collect(name, rows, layout)], unread_parts([*opened[0], *opened[1]]))[0]


def _pair_documents(
    folders: Sequence[_Folder], folder_names: tuple[str, str], languages: tuple[str, str]
) -> Iterator[tuple[str, str, int, str] | Skipped]:
    groups: dict[tuple[str, bool], tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    for side, folder in enumerate(folders):
        for name in folder:
            exact = name in folders[1 - side]
            groups[name if exact else _key(name, side, languages), exact][side].append(name)
    for number, (_, names) in enumerate(sorted(groups.items()), 1):
        listed = " and ".join(f"{folder_names[s]}/{name}" for s in (0, 1) for name in names[s])
        if not all(names):
            yield Skipped(number, f"nothing in the other folder matches {listed}")
        elif len(names[0]) > 1 or len(names[1]) > 1:
            yield Skipped(number, f"it is not clear how to pair {listed}")
        else:
            source, target = (folders[side][names[side][0]] for side in (0, 1))
            if isinstance(source, TextFile) and isinstance(target, TextFile):
                yield "\n".join(source.lines), "\n".join(target.lines), number, names[0][0]
            else:
                error = source if isinstance(source, InputError) else target
                yield Skipped(number, str(error).removesuffix("."))


def _key(name: str, side: int, languages: tuple[str, str]) -> str:
    """Return what the names of a document and its translation have in common."""
    folder, _, file = name.rpartition("/")
    tag, bare = split_language(file, [languages[side]])
    common = bare if side_of(tag, languages) == side else file
    return _ENDINGS.sub("", f"{folder}/{common}".lstrip("/").casefold())
