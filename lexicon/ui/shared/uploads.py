"""Put uploaded files where the readers can open them, and let a person say how to read them."""

import re
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator
from streamlit.runtime.uploaded_file_manager import UploadedFile

from lexicon.errors import InputError
from lexicon.formats import READABLE, Layout, ReadOptions

_UNFIT = re.compile(r'[<>:"|?*\x00-\x1f]' if sys.platform == "win32" else r"\x00")
_LONGEST_NAME = 60  # characters, of up to four bytes each
_ENCODINGS = [
    "utf-8",
    "utf-16",
    "cp932",
    "euc-jp",
    "gbk",
    "big5",
    "cp1252",
    "cp1250",
    "cp1251",
    "cp949",
]
_WIDEST = 200  # columns offered in a list
_DELIMITERS = {"Detect": None, "Tab": "\t", "Comma": ",", "Semicolon": ";"}
_ANSWERS = {"Detect": None, "Yes": True, "No": False}


@dataclass(frozen=True)
class Staged:
    """Uploads in a folder that goes with the session."""

    scratch: tempfile.TemporaryDirectory[str]
    key: tuple[str, ...]
    names: list[str]  # files or folders in it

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


def choose_read_options(
    key: str, layout: Layout | None = None, opened: bool = False
) -> ReadOptions:
    """Let a person overrule what is detected. The `layout` supplies sheets and columns to offer."""
    sheets, columns = (layout.sheets, layout.columns[:_WIDEST]) if layout else ((), ())
    with st.expander("Change how it is read", opened, key=f"reading {key}"):
        first, second, third = st.columns(3, vertical_alignment="bottom")
        first.selectbox(
            "Format",
            list(READABLE),
            None,
            READABLE.__getitem__,
            f"format {key}",
            placeholder="Detect",
        )
        _offer(second, "Encoding", _ENCODINGS, f"encoding {key}")
        _offer(third, "Sheet", sheets, f"sheet {key}")
        first, second, third = st.columns(3, vertical_alignment="bottom")
        for place, side, name in ((first, "Headword", "source"), (second, "Translation", "target")):
            _offer(place, f"{side} column", columns, f"{name} {key}")
        third.selectbox("A row names the columns", list(_ANSWERS), key=f"header {key}")
        first, second, _ = st.columns(3, vertical_alignment="bottom")
        first.selectbox("Columns are separated by", list(_DELIMITERS), key=f"delimiter {key}")
        second.selectbox("Quotes enclose cells", list(_ANSWERS), key=f"quoted {key}")
        st.caption("You can also type an encoding, or the name or number of a sheet or column.")
    return chosen_options(key)


def chosen_options(key: str) -> ReadOptions:
    """Return what has been chosen, which is known before the choices are drawn."""

    def chosen(name: str) -> str | None:
        return (st.session_state.get(f"{name} {key}") or "").strip() or None

    return ReadOptions(
        encoding=chosen("encoding"),
        delimiter=_DELIMITERS.get(chosen("delimiter") or ""),
        source_column=chosen("source"),
        target_column=chosen("target"),
        header=_ANSWERS.get(chosen("header") or ""),
        quoted=_ANSWERS.get(chosen("quoted") or ""),
        format=chosen("format"),
        sheet=chosen("sheet"),
    )


def _offer(place: DeltaGenerator, label: str, names: Sequence[str], key: str) -> None:
    """Draw a list that also takes typing, and that keeps its choice when the names change."""
    offered = list(dict.fromkeys(filter(None, [*names, st.session_state.get(key)])))
    place.selectbox(label, offered, None, key=key, placeholder="Detect", accept_new_options=True)


def _file_name(name: str) -> str:
    """Return the last part of a name that a browser has sent, which may be any text."""
    last = _UNFIT.sub("_", re.split(r"[/\\]", name)[-1]).rstrip(". ") or "upload"
    half = _LONGEST_NAME // 2
    return last if len(last.encode()) < 4 * _LONGEST_NAME else f"{last[:half]}…{last[-half:]}"
