"""A lexicographer's workbench. The names below are its whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from lexicon.errors import InputError, LexiconError, ProjectError

if TYPE_CHECKING:
    from lexicon.api.adopt import adopt as adopt
    from lexicon.api.check import check_translations as check_translations
    from lexicon.api.convert import convert as convert
    from lexicon.api.decisions import import_decisions as import_decisions
    from lexicon.api.export import export as export
    from lexicon.api.pairs import align_words as align_words
    from lexicon.api.pairs import classify as classify
    from lexicon.api.pairs import induce as induce
    from lexicon.api.pivot import merge_lexicons as merge_lexicons
    from lexicon.api.projects import backup as backup
    from lexicon.api.projects import create_demo as create_demo
    from lexicon.api.projects import invite as invite
    from lexicon.api.projects import restore as restore
    from lexicon.api.projects import revoke as revoke
    from lexicon.api.senses import choose_words as choose_words
    from lexicon.api.senses import cluster_senses as cluster_senses
    from lexicon.api.server import serve as serve
    from lexicon.api.termlists import translate_lists as translate_lists

# Loaded on first use, so that `lexicon --help` does not wait for the numeric libraries.
_MODULES = {
    **dict.fromkeys(["align_words", "classify", "induce"], "pairs"),
    **dict.fromkeys(["cluster_senses", "choose_words"], "senses"),
    **dict.fromkeys(["backup", "create_demo", "invite", "restore", "revoke"], "projects"),
    "adopt": "adopt",
    "check_translations": "check",
    "convert": "convert",
    "export": "export",
    "import_decisions": "decisions",
    "merge_lexicons": "pivot",
    "serve": "server",
    "translate_lists": "termlists",
}

__all__ = ["InputError", "LexiconError", "ProjectError"]
__all__ += list(_MODULES)


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'lexicon' has no attribute {name!r}")
    return getattr(import_module(f"lexicon.api.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return sorted(__all__)
