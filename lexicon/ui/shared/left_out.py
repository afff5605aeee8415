"""Name the files, sheets and rows that an import leaves out."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import streamlit as st

from lexicon.formats import Skipped, table_bytes
from lexicon.project.store.sources import SourceKind
from lexicon.ui.shared.downloads import download_button
from lexicon.ui.shared.text import show, show_table, tag
from lexicon.wording import counted

SHOWN = 200  # of each kind; the download has them all
_CAUSES_COUNTED = 4
_SHORT = 8  # rows that need no box of their own to scroll in
_BOX_HEIGHT = 300
_PART = "file, sheet or page", "files, sheets or pages"


def left_out(
    key: str,
    skipped: Sequence[Skipped],
    unread: Sequence[str],
    verb: str = "left out",
    unit: str = "row",
) -> None:
    """Whole files and sheets are in plain sight, and rows are a click away."""
    if unread:
        with st.expander(
            f"{counted(len(unread), *_PART)} {verb}",
            len(unread) <= _SHORT,
            key=f"unread {key}",
            icon=":material/warning:",
        ):
            _listed([], [[cause] for cause in unread])
            if len(unread) > SHOWN:
                _download(f"unread {key}", skipped, unread)
    if skipped:
        label, are_files = f"{counted(len(skipped), unit)} {verb}", unit != "row"
        with st.expander(label, are_files and len(skipped) <= _SHORT, key=f"skipped {key}"):
            common = Counter(row.cause for row in skipped).most_common(_CAUSES_COUNTED)
            if len(skipped) > _SHORT and (repeated := [each for each in common if each[1] > 1]):
                show(*(tag("div", tag("strong", f"{n:,}"), f": {cause}") for cause, n in repeated))
            rows = [[row.line, row.cause][are_files:] for row in skipped[: SHOWN + 1]]
            _listed([] if are_files else ["Line", "Why"], rows)
            _download(key, skipped, unread)


def _listed(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    with st.container(height=_BOX_HEIGHT if len(rows) > _SHORT else "content", border=False):
        show_table(header, rows[:SHOWN])
        if len(rows) > SHOWN:
            st.caption(f"These are the first {SHOWN}. The download has them all.")


def _download(key: str, skipped: Sequence[Skipped], unread: Sequence[str]) -> None:
    def build() -> bytes:
        rows = [*(["", cause] for cause in unread), *([str(s.line), s.cause] for s in skipped)]
        return table_bytes(["line", "why"], rows)

    download_button("Download this list", build, "left-out.tsv", f"left out {key}", type="tertiary")


def skipped_unit(kind: str) -> str:
    return "document" if kind == SourceKind.DOCUMENTS else "row"


def import_report(files: Sequence[dict[str, Any]], key: str = "report", unit: str = "row") -> None:
    """Say what became of each file, given as an `Imported` in plain data."""
    for number, file in enumerate(files):
        told = f"{file['read']:,} read, {len(file['skipped']):,} skipped, "
        told += f"{file['repeated']:,} repeated."
        known = "already in the project; nothing was added."
        show(tag("strong", tag("bdi", file["name"])), ": ", known if file["known"] else told)
        skipped = [Skipped(**row) for row in file["skipped"]]
        left_out(f"{key} {number}", skipped, file.get("unread", ()), unit=unit)
