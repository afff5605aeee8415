"""The scripts and style sheets beside each page's parts, and the components made of them."""

from functools import cache
from importlib.resources import files
from typing import Any

import streamlit as st


@cache
def asset(*names: str) -> str:
    return "\n".join((files("lexicon.ui") / name).read_text("utf-8") for name in names)


@cache
def component(*scripts: str, style: str | tuple[str, ...] = ()) -> Any:
    """Register a component once. Its scripts are joined into one module, so nothing is built."""
    name = f"lexicon_{scripts[-1].removesuffix('.js').replace('/', '_')}"
    css = asset(style) if isinstance(style, str) else asset(*style)
    return st.components.v2.component(name, js=asset(*scripts), css=css or None)
