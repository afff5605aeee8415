"""Imports run downwards only, and the public interface stays as it was released."""

import ast
import re
from pathlib import Path

import pytest

import lexicon

ROOT = Path(__file__).parents[1]
SOURCES = sorted((ROOT / "lexicon").rglob("*.py"))
# From the bottom up. Two names in one layer do not know each other, but for the lowest.
LAYERS = [
    {
        "addresses",
        "arrays",
        "bundle",
        "cache",
        "errors",
        "parallel",
        "progress",
        "recent",
        "vectors",
        "wording",
    },
    {"text"},
    {"formats"},
    {"align"},
    {"pairs", "pivot", "senses", "termlists"},
    {"project"},
    {"api"},
    {"cli", "ui", "__init__"},
    {"__main__"},
]
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names}


def part(path):
    return path.relative_to(ROOT / "lexicon").parts[0].removesuffix(".py")


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_imports_run_downwards():
    upwards = [
        (path.name, ".".join(name))
        for path in SOURCES
        for name in imports(path)
        if name[0] == "lexicon" and len(name) > 1 and name[1] != part(path)
        if LEVEL[name[1]] >= max(LEVEL[part(path)], 1)
    ]
    assert upwards == []


@pytest.mark.parametrize(
    ("library", "allowed"),
    [("streamlit", {"ui"}), ("sqlite3", {"project", "formats"}), ("pickle", set())],
)
def test_libraries_stay_in_their_layer(library, allowed):
    assert {
        part(path) for path in SOURCES for name in imports(path) if name[0] == library
    } <= allowed


def test_only_the_store_holds_sql():
    holding = {
        path for path in SOURCES if re.search(r"\.execute(many)?\(", path.read_text("utf-8"))
    }
    assert {path.name for path in holding if part(path) != "project"} <= {"jmdict.py", "sdltm.py"}


def test_every_page_begins_by_checking_access():
    for path in [ROOT / "app.py", *(ROOT / "pages").glob("*.py")]:
        body = ast.parse(path.read_text("utf-8")).body[1:]
        (statement,) = [node for node in body if not isinstance(node, ast.Import | ast.ImportFrom)]
        assert statement.items[0].context_expr.func.id == "open_page", path


def test_the_public_names():
    assert sorted(lexicon.__all__) == [
        *("InputError", "LexiconError", "ProjectError", "align_words", "backup", "choose_words"),
        *("classify", "cluster_senses", "convert", "create_demo", "export", "import_decisions"),
        *("induce", "invite", "merge_lexicons", "restore", "revoke", "serve", "translate_lists"),
    ]
    assert all(getattr(lexicon, name).__doc__ for name in lexicon.__all__)
