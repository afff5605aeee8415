"""What speaks for a headword as a term, from its evidence and from its best translation."""

from collections.abc import Mapping

import numpy as np

from lexicon.align.posteriors import Floats
from lexicon.arrays import Flags, Reals, best_of, numbered
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.terms.entry_kinds import is_name, is_unchanged
from lexicon.pairs.terms.evidence import EVIDENCE
from lexicon.pairs.terms.keyness import general_zipf, keyness_columns
from lexicon.text.frequencies import has_frequencies
from lexicon.text.grammar import Kind

KEY = 1.2  # keyness is a decimal logarithm: any corpus uses its plain words ten times too often
AMPLE_KEYNESS = 3.0  # a thousand times as frequent as in general use; more only marks a rarity
KEYNESS = (
    *("least keyness", "most keyness", "word keyness"),
    *("general word", "general phrase", "general part", "key frequency"),
    *("word frequency", "rarest word", "commonest word"),
)
PIECE = 0.6  # of a headword's uses, beside one and the same word
AMPLE_USES = 50
FEW_USES = 3  # with fewer, keyness is chance


def term_features(best: Candidates, source: str, target: str) -> dict[str, Floats]:
    """Describe headwords, each given with its best translation."""
    evidence = {name: values.astype(np.float32) for name, values in best.term_evidence.items()}
    frequency = best.feature("source frequency").astype(np.float32)
    uses, phrase = np.expm1(frequency), best.feature("source words") > 0
    if not evidence.keys() >= set(EVIDENCE):
        evidence = _estimated_evidence(best, source, target) | evidence
    columns: dict[str, Reals | Flags] = {
        "constant": np.ones(len(best)),
        "frequency": frequency,
        "once": uses < 1.5,
        "few uses": uses < FEW_USES - 0.5,
        "phrase": phrase,
        "phrase frequency": phrase * np.minimum(frequency, np.log(AMPLE_USES)),
        "long phrase": np.maximum(np.exp(best.feature("source words")) - 2, 0),
        "cohesion": best.feature("source cohesion") * phrase,
        "dependence": best.feature("source dependence"),
        "piece": np.maximum(best.feature("source dependence") - PIECE, 0) / (1 - PIECE),
        "cut name": best.feature("source cut name"),
        "verb": best.kinds == Kind.VERB,
        "verb phrase": (best.kinds == Kind.VERB) & phrase,
        "adjective": best.kinds == Kind.ADJECTIVE,
        "name": is_name(best),
        "unchanged": is_unchanged(best),
        "rare copy": is_unchanged(best) & (uses < AMPLE_USES / 5),
        "second spelling": _second_spellings(best.sources, uses),
        "one translation": best.feature("source share"),
        "own translation": best.feature("target share"),
        "one word for several": phrase & (best.feature("target words") == 0),
        "several words for one": ~phrase & (best.feature("target words") > 0),
    }
    columns |= evidence | _keyness(evidence, phrase, uses)
    return {name: values.astype(np.float32) for name, values in columns.items()}


def _keyness(evidence: Mapping[str, Floats], phrase: Flags, uses: Reals) -> dict[str, Reals]:
    if "least keyness" not in evidence:
        return {}
    least, most = (
        np.minimum(evidence[f"{end} keyness"], AMPLE_KEYNESS) for end in ("least", "most")
    )
    return {
        "least keyness": least * phrase,
        "most keyness": most * phrase,
        "word keyness": least * ~phrase,
        "general word": np.maximum(KEY - least, 0) * ~phrase,
        "general phrase": np.maximum(KEY - most, 0) * phrase,
        "general part": np.maximum(KEY - least, 0) * phrase,
        "key frequency": np.log1p(uses) * np.clip(least / AMPLE_KEYNESS, 0, 1) * ~phrase,
        "word frequency": evidence["rarest word"] * ~phrase,
        "rarest word": evidence["rarest word"] * phrase,
        "commonest word": evidence["commonest word"] * phrase,
    }


def _estimated_evidence(best: Candidates, source: str, target: str) -> dict[str, Floats]:
    """Make up for the evidence that the candidates of format 1, and a pivot's, do not have."""
    frequency = best.feature("source frequency").astype(np.float32)
    evidence = dict.fromkeys(EVIDENCE, np.zeros(len(best), np.float32))
    evidence |= {
        "spread": frequency,
        "contexts": frequency,
        "standing alone": 1 - best.feature("source cut right"),
        "as noun": np.isin(best.kinds, (Kind.NOUN, Kind.NAME)).astype(np.float32),
        "linking words": best.feature("source grammatical") * np.exp(best.feature("source words")),
    }
    for terms, language in ((best.sources, source), (best.targets, target)):
        if has_frequencies(language):
            return evidence | _keyness_by_spelling(terms, np.expm1(frequency), language)
    return evidence


def _keyness_by_spelling(headwords: list[str], uses: Floats, language: str) -> dict[str, Floats]:
    parts = [headword.casefold().split() or [""] for headword in headwords]
    words, word = numbered(word for part in parts for word in part)
    owner = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
    counts = np.ones(len(words))
    np.maximum.at(counts, word, uses[owner])
    general = np.array([general_zipf([word], language) for word in words])
    columns = keyness_columns(owner, general[word], counts[word] / counts.sum())
    return {name: values.astype(np.float32) for name, values in columns.items()}


def _second_spellings(headwords: list[str], uses: Floats) -> Flags:
    """Mark "Branch" beside a commoner "branch", and "face-mask" beside "face mask"."""
    _, same = numbered(h if h.isupper() else h.casefold().replace("-", " ") for h in headwords)
    second = np.ones(len(headwords), np.bool_)
    second[best_of(same, uses, 1)] = False
    return second
