"""Candidates from translated documents whose sentences are not aligned.

Sentences that translate each other are found first, and teach the aligner. Noun and verb phrases
are then paired through an index of their words' translations, in every sentence of a document.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.align.bitext import Bitext, align_texts, word_priors
from lexicon.align.corpus import AlignedCorpus
from lexicon.align.sentences import Documents, fill_in_order, match_sentences
from lexicon.arrays import pair_keys
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.extraction.citing import cite_separately
from lexicon.pairs.extraction.cooccurrences import PhrasePairs
from lexicon.pairs.extraction.coverage import WordGrid
from lexicon.pairs.extraction.document_index import (
    PhrasesByDocument,
    associated_words,
    pair_phrases,
)
from lexicon.pairs.extraction.examples import separate_examples, shortlist
from lexicon.pairs.extraction.features import COLUMN, NAMES, count_features, describe
from lexicon.pairs.extraction.passes import choose_pairs, find_phrases
from lexicon.pairs.induction import PHRASE_STAGE, SOURCE_STAGE, TARGET_STAGE, Knowledge, ranked
from lexicon.pairs.terms.evidence import count_terms, term_evidence
from lexicon.progress import Progress, silent
from lexicon.text.analysis import analyse
from lexicon.text.masking.untranslated import mask_untranslated, with_mask
from lexicon.text.sentences import sentence_spans

MATCHING_STAGE = "Matching sentences"
ROUNDS = 3  # each matches sentences with the word translations that the one before has learnt
LIKELY = 0.1  # the share of a word's links that makes a translation worth looking for
DOCUMENT_WEIGHTS = {"document dice": 3.0, "document support": 0.3}


def propose_from_documents(
    sources: Sequence[str], targets: Sequence[str], known: Knowledge, progress: Progress = silent
) -> Candidates:
    """Return the entries that pairs of documents suggest."""
    source, source_offsets = _sentences(sources, known.source, known, progress, SOURCE_STAGE)
    target, target_offsets = _sentences(targets, known.target, known, progress, TARGET_STAGE)
    bitext, rows, columns, translations = _bootstrap(source, target, known, progress)

    progress(PHRASE_STAGE, 0.0)
    languages = (known.source, known.target)
    corpus = AlignedCorpus.of(bitext, known.source, known.target)
    chosen = choose_pairs(corpus, find_phrases(corpus, silent), silent)
    (source_spans,), (target_spans,) = chosen.sample, chosen.phrases.target_spans()
    left = PhrasesByDocument(bitext.source, source_spans, source.document[rows])
    right = PhrasesByDocument(bitext.target, target_spans, target.document[columns])
    keys = pair_keys(chosen.pairs.source, chosen.pairs.target)
    pairs = chosen.listed(np.union1d(keys, pair_phrases(left, right, translations)))
    found_in = PhrasePairs(bitext, source_spans, target_spans, pairs)
    progress(PHRASE_STAGE, 0.5)
    headwords, glosses, kinds, morphologies = cite_separately(found_in, languages, known.settled())
    grid = WordGrid(bitext.source, bitext.target, headwords.spans, glosses.spans)
    counted, citations = count_features(found_in, target_spans), (headwords.texts, glosses.texts)
    features = describe(pairs, counted, bitext.counts, grid, citations, known.dictionary)
    shared = left.occurrences[pairs.source].minimum(right.occurrences[pairs.target]).tocsr()
    counts = shared.sum(axis=1).astype(np.int64)
    totals = left.spans.frequency[pairs.source] + right.spans.frequency[pairs.target]
    # One document shared by chance says nothing, and with few documents neither do two.
    spread = np.diff(shared.indptr) / (np.diff(shared.indptr) + 1.0)
    extra = np.column_stack([2 * counts / (totals + 1) * spread, np.log1p(counts)])
    odds = (extra - [0.3, 1]) @ list(DOCUMENT_WEIGHTS.values())
    odds *= features[:, COLUMN["support"]] == 0  # a matched sentence says more than any document

    examples = shortlist(found_in).examples(len(pairs))
    unseen = np.flatnonzero(examples[:, 0, 0] < 0)
    examples[unseen] = separate_examples(
        left, right, pairs.source[unseen], pairs.target[unseen], shared[unseen]
    )
    for first, side, order, offsets in (
        (0, source, rows, source_offsets),
        (3, target, columns, target_offsets),
    ):
        places = examples[..., first : first + 3]
        present = places[..., 0] >= 0
        sentence = order[places[present][:, 0]]
        moved = places[present][:, 1:] + offsets[sentence, None]
        places[present] = np.column_stack([side.document[sentence], moved])
    progress(PHRASE_STAGE, 1.0)
    scores, names = np.zeros(len(pairs), np.float32), (*NAMES, *DOCUMENT_WEIGHTS)
    features = np.column_stack([features, extra]).astype(np.float32)
    found = Candidates(
        headwords.texts, glosses.texts, scores, counts, kinds, features, examples, names
    )
    evidence = term_evidence(pairs, count_terms(bitext.source, source_spans), grid, languages)
    return ranked(replace(found, morphologies=morphologies, term_evidence=evidence), grid, odds)


def _sentences(
    documents: Sequence[str], language: str, known: Knowledge, progress: Progress, stage: str
) -> tuple[Documents, NDArray[np.int32]]:
    """Return the analysed sentences, and where in its document each begins."""
    places = [(n, *span) for n, text in enumerate(documents) for span in sentence_spans(text)]
    sentences = [documents[n][start:end] for n, start, end in places]
    document, offsets, _ = np.array(places, np.int32).reshape(-1, 3).T
    return Documents(analyse(sentences, language, known.cache, progress, stage), document), offsets


def _bootstrap(
    source: Documents, target: Documents, known: Knowledge, progress: Progress
) -> tuple[Bitext, NDArray[np.intp], NDArray[np.intp], csr_array]:
    """Return the matched sentences aligned, followed by every other one against nothing.

    With them come the sentence that each row holds on either side, and the word translations.
    """
    source, target = (replace(side, text=with_mask(side.text)) for side in (source, target))
    priors = word_priors(source.text, target.text, known.dictionary, known.accepted_texts())
    translations = priors.sign().maximum(associated_words(source, target))
    for number in range(ROUNDS):
        progress(MATCHING_STAGE, number / ROUNDS)
        matched = match_sentences(source, target, translations)
        rows, columns = fill_in_order(source, target, *matched)
        lone_rows = np.setdiff1d(np.arange(len(source.text)), rows)
        lone_columns = np.setdiff1d(np.arange(len(target.text)), columns)
        rows = np.concatenate([rows, lone_rows, np.full(len(lone_columns), -1)])
        columns = np.concatenate([columns, np.full(len(lone_rows), -1), lone_columns])
        sides = mask_untranslated(source.text.select(rows), target.text.select(columns))
        bitext = align_texts(*sides, priors)
        translations = priors.sign().maximum(_likely(bitext.counts))
    progress(MATCHING_STAGE, 1.0)
    return bitext, rows, columns, translations


def _likely(counts: csr_array) -> csr_array:
    """Keep the word pairs that were linked in more than one sentence."""
    pairs = counts.tocoo()
    share = pairs.data / np.minimum(counts.sum(axis=1)[pairs.row], counts.sum(axis=0)[pairs.col])
    kept = (share > LIKELY) & (pairs.data > 1.5)
    return csr_array((np.sqrt(share[kept]), (pairs.row[kept], pairs.col[kept])), counts.shape)
