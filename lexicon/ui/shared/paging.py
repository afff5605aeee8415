"""Show a long list a page at a time."""

import streamlit as st


def choose_page(count: int, size: int, key: str) -> slice:
    """Draw the page numbers if there is more than one, and return the items of the chosen page."""
    pages = -(-count // size)
    # The list may have shrunk since the page was chosen.
    page = min(st.pagination(pages, key=key), pages) if pages > 1 else 1
    return slice((page - 1) * size, page * size)
