"""Text in the target language alone, which a project keeps for its term lists."""

import json
from collections.abc import Sequence
from itertools import groupby
from typing import Literal, NamedTuple

from lexicon.cache import digest
from lexicon.errors import ProjectError
from lexicon.project.store.database import Connection, Project, read_setting, write_setting
from lexicon.project.team.permissions import Permission

OWN = "corpus"  # the id of the project's own translated text

SideName = Literal["source", "target"]


class TargetText(NamedTuple):
    id: str
    name: str
    digest: str
    characters: int


def target_texts(project: Project) -> list[TargetText]:
    """Return the target side of the project's corpus, if it has one, and then the added texts."""
    with project.reading() as database:
        added = _added(database, project)
    own = own_text(project)
    return [own, *added] if own else added


def own_text(project: Project) -> TargetText | None:
    with project.reading() as database:
        files = database.execute(
            """SELECT digest, size * (SELECT avg(length(target_text)) FROM
                (SELECT target_text FROM segment WHERE segment.source = source.id LIMIT 200))
            FROM source WHERE pair = ? AND kind IN ('corpus', 'documents') ORDER BY id""",
            [project.pair.id],
        ).fetchall()
    if not files:
        return None
    estimate = int(sum(size or 0 for _, size in files))
    return TargetText(OWN, "This project's corpus", digest(text for text, _ in files), estimate)


def add_text(project: Project, name: str, documents: Sequence[str]) -> TargetText:
    """Keep documents in the project, unless it has them already."""
    content = digest(documents)
    with project.writing(Permission.CHOOSE_SOURCES) as database:
        added = _added(database, project)
        if known := [text for text in added if text.id == content]:
            return known[0]
        names = {text.name for text in added}
        numbered = (name, *(f"{name} ({number})" for number in range(2, len(names) + 2)))
        name = next(each for each in numbered if each not in names)
        text = TargetText(content, name, content, sum(map(len, documents)))
        write_setting(database, _listing(project), [*added, text])
        stored = json.dumps(list(documents), ensure_ascii=False)  # escapes would double its size
        database.execute("INSERT INTO setting VALUES (?, ?)", [_content(project, text), stored])
    return text


def remove_text(project: Project, text: TargetText) -> None:
    with project.writing(Permission.CHOOSE_SOURCES) as database:
        kept = [each for each in _added(database, project) if each.id != text.id]
        write_setting(database, _listing(project), kept)
        database.execute("DELETE FROM setting WHERE name = ?", [_content(project, text)])


def documents_of(project: Project, text: TargetText) -> list[str]:
    if text.id == OWN:
        return own_documents(project, "target")
    documents = project.setting(_content(project, text))
    if documents is None:
        raise ProjectError(f"The text {text.name} has been removed from the project.")
    return documents


def own_documents(project: Project, side: SideName) -> list[str]:
    """Return one side of the corpus. A sentence that names no document is one by itself."""
    with project.reading() as database:
        rows = database.execute(
            f"""SELECT source.id, iif(document = '', segment.id, document) AS part, {side}_text
            FROM source JOIN segment ON segment.source = source.id
            WHERE pair = ? AND kind IN ('corpus', 'documents')
            ORDER BY source.id, part, segment.id""",
            [project.pair.id],
        )
        return ["\n".join(row[2] for row in run) for _, run in groupby(rows, lambda row: row[:2])]


def _added(database: Connection, project: Project) -> list[TargetText]:
    return [TargetText(*row) for row in read_setting(database, _listing(project), [])]


def _listing(project: Project) -> str:
    return f"target texts/{project.pair.id}"


def _content(project: Project, text: TargetText) -> str:
    return f"{_listing(project)}/{text.id}"
