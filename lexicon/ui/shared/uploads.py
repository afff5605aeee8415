"""Put uploaded files where the readers can open them."""

import re
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from lexicon.cache import digest
from lexicon.errors import InputError, LexiconError
from lexicon.formats.preview import file_languages
from lexicon.formats.reading import DETECT

_UNFIT = re.compile(r'[<>:"|?*\x00-\x1f]' if sys.platform == "win32" else r"\x00")
_LONGEST_NAME = 60  # characters, of up to four bytes each


@dataclass(frozen=True)
class Staged:
    """Uploads in a folder that goes with the session."""

    scratch: tempfile.TemporaryDirectory[str]
    key: tuple[str, ...]
    names: list[str]  # files or folders in it
    notes: dict[str, Any] = field(default_factory=dict)  # what has been found out about them

    @property
    def id(self) -> str:
        """A name for the widgets that are about these files."""
        return digest(self.key)

    def part(self, places: Sequence[int]) -> "Staged":
        """Return some of the files, under an id that does not depend on the others."""
        if len(places) == len(self.names):
            return self
        keys, names = ([listed[place] for place in places] for listed in (self.key, self.names))
        return replace(self, key=tuple(keys), names=names)

    @property
    def folder(self) -> Path:
        return Path(self.scratch.name)

    @property
    def paths(self) -> list[Path]:
        return [self.folder / name for name in self.names]


def stage(slot: str, uploads: Sequence[UploadedFile], folders: Sequence[str] = ()) -> Staged:
    """Save each upload under its own name, in the folder given for it or in one of its own."""
    key = (*(upload.file_id for upload in uploads), *folders)
    staged = st.session_state.get(f"staged {slot}")
    if staged is None or staged.key != key:
        places = folders or [str(number) for number in range(len(uploads))]
        files = [
            f"{place}/{_file_name(upload.name)}"
            for place, upload in zip(places, uploads, strict=True)
        ]
        staged = Staged(
            tempfile.TemporaryDirectory(prefix="lexicon-"),
            key,
            list(dict.fromkeys(folders)) or files,
        )
        for file, upload in zip(files, uploads, strict=True):
            try:
                (staged.folder / file).parent.mkdir(exist_ok=True)
                with (staged.folder / file).open("xb") as saved:
                    saved.write(upload.getbuffer())
            except OSError as error:
                cause = (
                    "another file has this name"
                    if isinstance(error, FileExistsError)
                    else error.strerror
                )
                raise InputError(upload.name, f"it cannot be saved: {cause}.") from error
        st.session_state[f"staged {slot}"] = staged
    return staged


def stated_languages(staged: Staged) -> list[str]:
    """Return the languages that the files name or are written in, the original first."""
    waiting = st.empty()
    if "languages" not in staged.notes:
        with waiting, st.spinner("Looking for the languages…", show_time=True):
            try:
                staged.notes["languages"] = file_languages(staged.paths, DETECT)
            except LexiconError:  # the preview says why
                staged.notes["languages"] = []
    return staged.notes["languages"]


def _file_name(name: str) -> str:
    """Return the last part of a name that a browser has sent, which may be any text."""
    last = _UNFIT.sub("_", re.split(r"[/\\]", name)[-1]).rstrip(". ") or "upload"
    half = _LONGEST_NAME // 2
    return last if len(last.encode()) < 4 * _LONGEST_NAME else f"{last[:half]}…{last[-half:]}"
