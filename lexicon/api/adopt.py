"""Take a glossary into a project's dictionary."""

from pathlib import Path
from tempfile import TemporaryDirectory

from lexicon.api.inputs import SKIPS_NAMED, File, Options, log, read_options, report_skipped
from lexicon.formats.columns.roles import IGNORED
from lexicon.progress import Progress, silent
from lexicon.project import workspace
from lexicon.project.adoption.adopting import Adoption, adopt_glossary
from lexicon.project.adoption.incoming import GlossaryFile, read_glossary
from lexicon.project.adoption.planning import plan_adoption
from lexicon.project.adoption.plans import AdoptionPlan, Effect
from lexicon.project.store.database import Project, create_project, is_project, open_project
from lexicon.text.languages.tags import canonical
from lexicon.wording import counted


def adopt(
    project: File,
    glossary: File,
    source: str,
    target: str,
    *,
    dry_run: bool = False,
    prefer_file: bool = False,
    options: Options = None,
    progress: Progress = silent,
) -> Adoption:
    """Take a glossary into a project's dictionary, and count what became of its pairs.

    The project is made if need be. What people have decided or written stays, unless
    `prefer_file` settles the conflicts the other way. A `dry_run` changes nothing.
    """
    folder, languages = Path(project), (canonical(source), canonical(target))
    opened = open_project(folder) if is_project(folder) else None
    pairs = [pair[1:] for pair in opened.pairs()] if opened else []
    file = read_glossary(Path(glossary), *languages, read_options(options))
    if languages not in pairs and languages[::-1] in pairs and file.is_export:
        languages = languages[::-1]  # a reversed export belongs to the entries that it came from
        file = read_glossary(Path(glossary), *languages, read_options(options))

    def run(into: Project) -> AdoptionPlan:
        taking: list[str] = []
        if prefer_file:
            rows = plan_adoption(into, file, (), progress).having(Effect.CONFLICT)
            taking = [difference.key for row in rows for difference in row.differences]
        if dry_run:
            return plan_adoption(into, file, taking, progress)
        return adopt_glossary(into, into.setting("owner"), file, taking, progress)

    if opened and (languages in pairs or not dry_run):
        plan = run(opened.with_pair(*languages))
    elif dry_run:
        with TemporaryDirectory(prefix="lexicon-") as scratch:
            plan = run(create_project(Path(scratch), *languages))
    else:
        with workspace.placed(folder) as draft:
            plan = run(create_project(draft, *languages))
    _report(file, plan, prefer_file)
    done = Adoption.of(plan)
    log.info("%s: %s%s", file.reading.name, done, " Nothing was changed." * dry_run)
    return done


def _report(file: GlossaryFile, plan: AdoptionPlan, prefer_file: bool) -> None:
    name, layout = file.reading.name, file.reading.layout
    report_skipped(name, file.reading.skipped)
    roles = zip(layout.headings, layout.roles, strict=False)
    if unused := [f'"{column}"' for column, role in roles if column and role == IGNORED]:
        log.info("%s: not used: %s; --column says what one holds.", name, ", ".join(unused))
    conflicts = [
        (row, one) for row in plan.rows if row.line for one in row.differences if one.is_conflict
    ]
    for row, one in conflicts[:SKIPS_NAMED]:
        log.warning(
            '%s, line %d: %s → %s: %s: the dictionary has "%s", the file "%s".',
            *(name, row.line, *row.entry[:2], one.about.replace("_", " "), one.ours, one.theirs),
        )
    if conflicts and not prefer_file:
        log.warning(
            "The dictionary's side stays in %s. Settle them on the Import page, or give "
            "--prefer-file.",
            counted(len(conflicts), "conflict"),
        )
    if missing := plan.having(Effect.MISSING):
        listed = "; ".join(" → ".join(row.entry[:2]) for row in missing[:SKIPS_NAMED])
        more = "; …" * (len(missing) > SKIPS_NAMED)
        log.warning(
            "%s not in the sheet, and kept: %s%s", counted(len(missing), "entry"), listed, more
        )
