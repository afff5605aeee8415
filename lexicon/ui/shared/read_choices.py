"""Let a person overrule how a file is read: by clicking its columns, or from lists."""

from collections.abc import Collection, Sequence

import streamlit as st

from lexicon.formats import READABLE, Layout, ReadOptions, Row
from lexicon.ui.shared.assets import component

_ENCODINGS = [
    *("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256"),
    *("cp1257", "cp874", "cp932", "euc-jp", "gbk", "big5", "cp949"),
]
_WIDEST = 200  # columns that are offered
_CELL_LENGTH = 200  # characters
_ANSWERS = {"Detect": None, "Yes": True, "No": False}
_DELIMITERS = {"Detect": None, "Tab": "\t", "Comma": ",", "Semicolon": ";", "Bar": "|"}
_SIDES = ("source", "target")
_LABELS = {
    "format": "Format",
    "encoding": "Encoding",
    "sheet": "Sheet",
    "source": "Headword column",
    "target": "Translation column",
    "header": "A row names the columns",
    "delimiter": "Columns are separated by",
    "quoted": "Quotes enclose cells",
    "synonyms": "A cell may list synonyms",
}
_ACROSS = 3

EVERY_CHOICE = tuple(_LABELS)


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
        unconfirmed=bool(st.session_state.get(f"unconfirmed {key}")),
        swapped=bool(st.session_state.get(f"swapped {key}")),
        synonyms=_ANSWERS.get(chosen("synonyms") or ""),
        columns=tuple(chosen_roles(key).items()),
    )


def chosen_roles(key: str) -> dict[int, str]:
    """Return what a person has said that columns hold. It lapses if the table is read otherwise."""
    shape = [st.session_state.get(f"{name} {key}") for name in (*_SIDES, "sheet", "delimiter")]
    shape = [None if choice == "Detect" else choice for choice in shape]
    return st.session_state.setdefault(f"roles {key} {shape}", {})


def choose_read_options(
    key: str,
    names: Collection[str],
    sheets: Sequence[str],
    columns: Sequence[str],
    opened: bool,
    subject: object,
) -> None:
    """Draw the lists of these `names`. They start `opened`, or not, for each new `subject`."""
    typed = {"encoding": _ENCODINGS, "sheet": sheets} | dict.fromkeys(_SIDES, columns[:_WIDEST])
    shown = [name for name in _LABELS if name in names]
    with st.expander("Change how it is read", opened, key=f"reading {key} {subject}"):
        for start in range(0, len(shown), _ACROSS):
            places = st.columns(_ACROSS, vertical_alignment="bottom")
            for place, name in zip(places, shown[start:], strict=False):
                with place:
                    _choice(name, f"{name} {key}", typed.get(name))
        st.caption("The lists of encodings, sheets and columns also take what you type.")


def _choice(name: str, key: str, known: Sequence[str] | None) -> None:
    label = _LABELS[name]
    if name == "format":
        st.selectbox(label, list(READABLE), None, READABLE.__getitem__, key, placeholder="Detect")
    elif known is None:
        st.selectbox(label, list(_DELIMITERS if name == "delimiter" else _ANSWERS), key=key)
    else:  # it keeps its choice when what is known changes
        offered = list(dict.fromkeys(filter(None, [*known, st.session_state.get(key)])))
        st.selectbox(label, offered, None, key=key, placeholder="Detect", accept_new_options=True)


def choose_columns(
    key: str, rows: Sequence[Row], sides: Sequence[str], layout: Layout | None
) -> None:
    """Show the first rows of a table, in which a click gives a column to one of the `sides`."""
    options = chosen_options(key)
    typed = [str(column or "") for column in (options.source_column, options.target_column)]
    chosen = [int(text) if text.isdecimal() and len(text) < 9 else None for text in typed]
    if layout and layout.source_number:
        chosen = [layout.source_number, layout.target_number]
    elif options.swapped:
        chosen.reverse()

    def picked() -> None:
        click = st.session_state[f"columns {key}"].get("picked")
        if isinstance(click, dict) and isinstance(column := click.get("column"), int):
            side, now = int(click.get("side") == 1), list(chosen)
            if now[1 - side] == column:
                now.reverse()
            now[side] = column
            for name, number in zip(_SIDES, now, strict=True):
                st.session_state[f"{name} {key}"] = number and str(number)
            st.session_state[f"swapped {key}"] = False

    shown = [
        {"line": line, "cells": [cell[:_CELL_LENGTH] for cell in cells[:_WIDEST]]}
        for line, cells in rows
    ]
    header = layout and layout.header_line
    component("shared/columns.js", style="shared/columns.css")(
        key=f"columns {key}",
        data={"rows": shown, "sides": list(sides), "chosen": chosen, "header": header},
        on_picked_change=picked,
    )
