"""The three languages with which the form for a merge begins."""

from collections.abc import Sequence

from lexicon.project.pivot.merging import merged_pairs, summary
from lexicon.project.store.database import Project
from lexicon.project.team.permissions import Permission
from lexicon.text.languages.tags import primary

BUILT_IN = ("zh", "en", "ja")  # the merge that needs no file

_SETTING = "pivot languages"


def last_languages(project: Project) -> list[str] | None:
    """Return the source, pivot and target language that were last chosen."""
    return project.setting(_SETTING)


def keep_languages(project: Project, languages: Sequence[str]) -> None:
    project.change_setting(_SETTING, list(languages), Permission.MERGE)


def usual_languages(project: Project) -> Sequence[str]:
    """Return those of a merge, or else the project's own pair through English."""
    for view in merged_pairs(project):
        if made := summary(view):
            return view.pair.source, made.via, view.pair.target
    _, source, target = project.pair
    return BUILT_IN if "en" in (primary(source), primary(target)) else (source, "en", target)
