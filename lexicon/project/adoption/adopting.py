"""Take a glossary into the dictionary, as one action."""

from collections.abc import Collection
from typing import NamedTuple

from lexicon.progress import Progress, silent
from lexicon.project.adoption.incoming import GlossaryFile
from lexicon.project.adoption.planning import plan_adoption
from lexicon.project.adoption.plans import AdoptionPlan, Effect
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.log.decisions import Action, Origin, append
from lexicon.project.store.database import Project
from lexicon.project.store.sources import add_credits
from lexicon.project.team.permissions import Permission, require
from lexicon.wording import counted


class Adoption(NamedTuple):
    """How many pairs of a glossary fared in each way."""

    new: int
    updated: int
    same: int
    conflicts: int  # on which the dictionary and the file disagreed
    missing: int  # entries that a returned export has no row for
    settled: int  # differences on which the file was told to win

    @classmethod
    def of(cls, plan: AdoptionPlan) -> "Adoption":
        return cls._make([*(len(plan.having(effect)) for effect in Effect), plan.settled])

    def __str__(self) -> str:
        told = f"{self.new:,} new, {self.updated:,} updated, {self.same:,} the same, "
        told += f"{self.conflicts:,} in conflict."
        if self.settled:
            told += f" The file has had its way on {counted(self.settled, 'difference')}."
        return told


def adopt_glossary(
    project: Project,
    reviewer: str,
    file: GlossaryFile,
    taking: Collection[str] = (),
    progress: Progress = silent,
) -> AdoptionPlan:
    """Adopt a file, and return what was done. `taking` is as for `plan_adoption`."""
    require(project, Permission.ADOPT)
    plan = plan_adoption(project, file, taking, progress)
    with project.writing(Permission.ADOPT) as database:
        if wordlist(project).through != plan.through:  # somebody has decided meanwhile
            plan = plan_adoption(project, file, taking)
        if plan.changes_anything:
            action = Action(reviewer, Origin.ADOPTION, plan.decisions, plan.details)
            append(database, project.pair, action)
            add_credits(database, project.pair, file.credits)
    return plan
