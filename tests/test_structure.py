"""The code keeps its layers, rooms and names, and the public interface stays as released."""

import ast
import re
from collections import Counter
from functools import cache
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
        "compiling",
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


@cache
def tree(path):
    return ast.parse(path.read_text("utf-8"))


def imports(path):
    for node in ast.walk(tree(path)):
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
    [
        ("streamlit", {"ui"}),
        ("sqlite3", {"project", "formats"}),
        ("pickle", set()),
        ("numba", {"compiling"}),
    ],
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


def test_sqlite_is_opened_as_every_python_and_windows_need():
    for path in SOURCES:
        text = path.read_text("utf-8")
        assert ".as_uri()" not in text, path
        for call in ast.walk(tree(path)) if "sqlite3.connect" in text else ():
            if isinstance(call, ast.Call) and ast.unparse(call.func) == "sqlite3.connect":
                assert len(call.args) == 1, path  # Python 3.15 takes the others by name only
                assert "uri=" not in ast.unparse(call) or "sqlite_address(" in text, path


ROOMS = Counter(path.parent for path in SOURCES)
LARGEST_ROOM = 20  # modules


def test_every_room_is_small_and_says_what_belongs_in_it():
    assert [room for room in ROOMS if not ast.get_docstring(tree(room / "__init__.py"))] == []
    # A file for each language is as easy to take in at any length.
    assert [room.name for room, size in ROOMS.items() if size > LARGEST_ROOM] == ["languages"]


def test_the_architecture_page_shows_every_room():
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    assert [room.name for room in ROOMS if f"{room.name}/" not in page] == []


def test_the_tests_mirror_the_rooms():
    tests = ROOT / "tests"
    folders = {path.parent.relative_to(tests) for path in tests.rglob("test_*.py")}
    assert {str(f) for f in folders if ROOT / "lexicon" / f not in ROOMS} == {"browser"}


def test_one_name_means_one_thing():
    classes = Counter(
        node.name
        for path in SOURCES
        for node in tree(path).body
        if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
    )
    assert [name for name, count in classes.items() if count > 1] == []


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
