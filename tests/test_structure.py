"""The code keeps its layers, rooms and names, and the public interface stays as released."""

import ast
import re
from collections import Counter
from functools import cache
from pathlib import Path

import pytest

import lexicon
from lexicon.project.log.decisions import Origin
from lexicon.project.team.permissions import BY_ORIGIN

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
        "hashing",
        "interning",
        "memory",
        "parallel",
        "preimports",
        "progress",
        "recent",
        "sharding",
        "vectors",
        "wording",
    },
    {"text"},
    {"formats"},
    {"align"},
    {"pairs", "pivot", "senses", "termlists"},
    {"check"},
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


@cache
def calls():
    """Return the file, the name of the function and the node of every call that may act."""
    return [
        (path, getattr(node.func, "attr", getattr(node.func, "id", "")), node)
        for path in [ROOT / "app.py", *(ROOT / "pages").glob("*.py"), *SOURCES]
        if path not in SOURCES or part(path) in ("project", "api", "ui")
        for node in ast.walk(tree(path))
        if isinstance(node, ast.Call)
    ]


def calling(name, argument=""):
    return {
        path.relative_to(ROOT).as_posix().removeprefix("lexicon/")
        for path, called, call in calls()
        if called == name and re.search(argument, ast.unparse(call))
    }


def test_every_change_and_job_names_its_permission():
    for name in ("writing", "change_setting", "Job"):
        assert calling(name)
        assert calling(name, r"^(?!.*(Permission\.|needs))") == set()
    assert set(Origin) == set(BY_ORIGIN)


def test_no_change_or_download_goes_around_the_permissions():
    committing = calling("execute", "'COMMIT") | calling("commit") | calling("executescript")
    assert {Path(path).parent.name for path in committing} == {"store"}
    assert calling("execute", r"INTO action\b") <= {"project/log/decisions.py"}
    assert calling("Popen") == {"project/jobs/control.py"}
    assert calling("download_button", r"^[\w.]+\.download_button") == set()  # Streamlit's own
    assert calling("component", "download.js") == {"ui/shared/downloads.py"}
    assert calling("identify_with") == {"ui/shared/access.py"}
    assert calling("Actor", "is_owner") == {"ui/shared/access.py", "project/team/permissions.py"}
    assert calling("acting_as", "OWNER") == {"project/review/learning.py"}  # nobody asked for it
    for path in calling("download_button", "^(?!.*shows_verdicts=True)"):
        assert not path.startswith("ui/dictionary/")


def test_every_fragment_and_dialog_checks_access_again():
    """They run without their page, and would go on showing the project to a revoked person."""
    checked = set()
    for path in {path for path, called, _ in calls() if called in ("fragment", "dialog")} | {
        path for path in SOURCES if "@st.fragment" in path.read_text("utf-8")
    }:
        wrapped = {
            ast.unparse(call.args[0])
            for file, _, call in calls()
            if file == path and re.match(r"st\.(dialog|fragment)\(", ast.unparse(call.func))
            if call.args
        }
        for node in ast.walk(tree(path)):
            if isinstance(node, ast.FunctionDef):
                marks = " ".join(map(ast.unparse, node.decorator_list))
                if node.name in wrapped or re.search(r"st\.(dialog|fragment)", marks):
                    checked.add(node.name)
                    assert re.search(r"\b(messages|allowed|_running)\(", ast.unparse(node)), path
    assert {"card_view", "_dialog", "send_downloads"} <= checked


def test_the_public_names():
    assert sorted(lexicon.__all__) == [
        *("InputError", "LexiconError", "ProjectError", "adopt"),
        *("align_words", "backup", "check_translations", "choose_words"),
        *("classify", "cluster_senses", "convert", "create_demo", "export", "import_decisions"),
        *("induce", "invite", "merge_lexicons", "restore", "revoke", "serve", "translate_lists"),
    ]
    assert all(getattr(lexicon, name).__doc__ for name in lexicon.__all__)
