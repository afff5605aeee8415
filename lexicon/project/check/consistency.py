"""The job that finds the key terms with several translations, and the choice among those."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from lexicon.cache import digest
from lexicon.check.consistency import rival_translations
from lexicon.errors import LexiconError
from lexicon.progress import Progress, tracked
from lexicon.project.dictionary.concept_editing import membership, new_term, term_changes
from lexicon.project.dictionary.concepts import concept_id, concepts
from lexicon.project.dictionary.wordlist import Wordlist, wordlist
from lexicon.project.jobs.control import Job
from lexicon.project.jobs.results import keep_result
from lexicon.project.log.decisions import Action, Decision, Detail, Origin, Verdict, record
from lexicon.project.log.details import CONCEPT
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import verdicts
from lexicon.project.review.learning import ranking
from lexicon.project.review.overview import leading_terms
from lexicon.project.review.pools import load_pool
from lexicon.project.senses import index_job
from lexicon.project.senses.articles import SenseArticle, open_article
from lexicon.project.senses.cache import load_index
from lexicon.project.senses.corpus import open_corpus
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind, basis, passages
from lexicon.project.team.permissions import Permission
from lexicon.senses.clusters import THRESHOLD
from lexicon.senses.methods import SenseMethod
from lexicon.text.spelling import fold

TASK = "consistency"
TERM_STAGE, COMPARING_STAGE = "Finding the key terms", "Comparing their translations"
KEY_TERMS = 300
LIKELY = 0.1  # the score of a candidate that can attest a translation
EXAMPLES = 1


class Usage(NamedTuple):
    """One translation of a term in the memory."""

    text: str
    documents: dict[str, int]  # its uses in each, or in each file where there are no documents
    examples: list[Any]  # both sides, each as the text before, the term, and the text after

    @property
    def uses(self) -> int:
        return sum(self.documents.values())


class Inconsistency(NamedTuple):
    term: str
    usages: list[Usage]  # the most frequent first

    @property
    def strays(self) -> int:
        """The uses that do not have the usual translation."""
        return sum(usage.uses for usage in self.usages[1:])


def consistency_job(project: Project) -> Job:
    stages = {TERM_STAGE: 1, COMPARING_STAGE: 3}
    return Job(TASK, "Comparing translations", project.pair[1:], {}, stages, Permission.CHECK)


def run_task(
    project: Project, arguments: Mapping[str, Any], inputs: Path, progress: Progress
) -> Any:
    path, pool = _path(project), load_pool(project, SourceKind.CORPUS)
    if load_index(project) is None and pool:
        index_job.run_task(project, arguments, inputs, lambda _, share: progress(TERM_STAGE, share))
    if not (pool and (stored := load_index(project))):
        raise LexiconError("Import sentence pairs first: it is their terms that are compared.")
    corpus, candidates = open_corpus(project, stored, backwards=False), pool.candidates
    terms = list(dict.fromkeys(one.source for one in leading_terms(ranking(pool), KEY_TERMS)))
    attested: dict[str, set[str]] = {term: set() for term in terms}
    for row in (candidates.scores >= LIKELY).nonzero()[0].tolist():
        attested.get(candidates.sources[row], set()).add(fold(candidates.targets[row]))
    words, found = wordlist(project), list[Inconsistency]()
    for term in tracked(terms, len(terms), COMPARING_STAGE, progress):
        if len(own := attested[term] | {fold(row.target.text) for row in words.under(term)}) > 1:
            article = open_article(corpus, term, SenseMethod.DEFAULT, THRESHOLD)
            found += (
                Inconsistency(term, [_usage(article, member) for member in members])
                for members in rival_translations(article.grouping, own)
            )
    keep_result(path, sorted(found, key=lambda one: -one.strays))
    return {"terms": len(found)}


def _usage(article: SenseArticle, member: int) -> Usage:
    corpus, study = article.corpus, article.grouping.study
    uses = study.uses_of([member])
    segments = corpus.stored.segments[corpus.index.source.sentences_of(uses[:, 0])].tolist()
    places = passages(corpus.owner, segments)
    documents = Counter(places[n].document or places[n].file for n in segments if n in places)
    return Usage(article.text(member), documents, [*corpus.lines(study, uses[:EXAMPLES])])


def inconsistencies(project: Project) -> list[Inconsistency] | None:
    """Return what was found in the project's present text; None if nobody has looked yet."""
    try:
        path = _path(project)
        return _read(path, path.stat().st_mtime_ns)
    except (OSError, ValueError, TypeError):
        return None


@lru_cache(maxsize=2)
def _read(path: Path, changed: int) -> list[Inconsistency]:
    stored = json.loads(path.read_bytes())
    return [Inconsistency(term, [Usage(*one) for one in usages]) for term, usages in stored]


def _path(project: Project) -> Path:
    with project.reading() as database:
        text = digest([project.id, basis(database, project.pair, SourceKind.CORPUS)])
    return project.cache / "check" / f"consistency-{project.pair.id}-{text}.json"


def statuses(words: Wordlist, term: str) -> dict[str, str]:
    """Return the status of each translation that the dictionary has for a term."""
    held = concepts(words).holding(words.under(term))
    terms = (item for concept in held for item in concept.terms["target"].items())
    return {text: said.get("status", "") for text, said in terms}


def set_statuses(
    project: Project, reviewer: str, term: str, chosen: Mapping[str, str], action: str
) -> list[Entry]:
    """Put some translations into one concept, each with its status, as one action.

    Returns the entries that another reviewer has rejected, and which are therefore in dispute.
    """
    words = wordlist(project)
    around = concepts(words).holding(words.under(term))
    preferred_first = sorted(chosen, key=lambda text: chosen[text] != "preferred")
    homes = (one for text in preferred_first for one in around if text in one.terms["target"])
    decisions, details = list[Decision](), membership(*around)
    if concept := next(homes, None):
        for text, status in _demoted(concept.terms["target"], chosen):
            home = next((one for one in (concept, *around) if text in one.terms["target"]), None)
            if home:
                details += term_changes(home, "target", text, {"status": status})
            else:
                decision, new = new_term(words, concept, "target", text, {"status": status}, term)
                decisions, details = [*decisions, decision], details + new
    else:
        for text, status in chosen.items():
            decisions.append(Decision(entry := Entry.typed(term, text), Verdict.ACCEPT))
            details += Detail(entry, CONCEPT, concept_id(action)), Detail(entry, "status", status)
    if decisions or details:
        record(project, Action(reviewer, Origin.CONSISTENCY, decisions, details, id=action))
    standing = verdicts(project, [decision.entry for decision in decisions])
    return [entry for entry, verdict in standing.items() if verdict == Verdict.DISPUTED]


def _demoted(
    listed: Mapping[str, Mapping[str, Any]], chosen: Mapping[str, str]
) -> Iterator[Sequence[str]]:
    """A concept has one preferred translation, so an earlier one is only admitted."""
    yield from chosen.items()
    former = (text for text, said in listed.items() if said.get("status") == "preferred")
    yield from ((text, "admitted") for text in former if text not in chosen)
