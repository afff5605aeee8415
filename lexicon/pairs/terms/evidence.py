"""What a corpus shows of each headword as a term: keyness, spread, nesting and shape."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from lexicon.align.posteriors import Floats
from lexicon.arrays import Flags, Ints, Reals, pair_keys, run_starts
from lexicon.interning import KeyIndex, are_new
from lexicon.pairs.extraction.boundaries import compound_joints, contexts, modifier_joints
from lexicon.pairs.extraction.cooccurrences import PairList
from lexicon.pairs.extraction.coverage import WordGrid
from lexicon.pairs.terms.keyness import general_zipfs, keyness_columns
from lexicon.pairs.terms.modifiers import (
    ModifierCounts,
    count_distinct,
    count_modifiers,
    free_combinations,
    verb_shares,
)
from lexicon.sharding.tallies import Tally, tally
from lexicon.text.frequencies import has_frequencies
from lexicon.text.grammar import Kind
from lexicon.text.phrases import Spans
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag, Word, WordList, is_titled

# A memory seldom says where its documents end, but keeps their segments together.
PASSAGE = 40  # segments that stand for a document

# What every corpus gives. Keyness comes on top.
EVIDENCE = (
    *("burstiness", "spread", "standing alone", "as noun", "longer terms", "contexts"),
    *("free combination", "begins as verb", "with adjective", "with name", "word length"),
    *("loose words", "linking words", "capitalised", "abbreviation"),
)

NamedColumns = Iterator[tuple[str, Reals | Ints | Flags]]


class TermCounts(NamedTuple):
    """What the evidence needs from the sentences of a shard, or of a corpus."""

    uses: Tally  # by phrase: its passages, and its uses standing alone and as a noun
    longer_terms: Tally  # by phrase and neighbour
    contexts: Tally  # by phrase and context
    modifiers: ModifierCounts


def count_terms(text: Text, spans: Spans) -> TermCounts:
    passage = text.sentence_of[spans.start] // PASSAGE
    opens_passage = are_new(KeyIndex().add(pair_keys(spans.phrase, passage)))
    joints = compound_joints(text)
    after = joints[spans.end]
    nested = after | (joints | modifier_joints(text))[spans.start]
    neighbours = text.keys[np.where(after, spans.end, spans.start - 1)[nested]]
    nominal = np.isin(spans.kind, (Kind.NOUN, Kind.NAME, Kind.UNKNOWN))
    return TermCounts(
        tally(spans.phrase, opens_passage, ~nested, nominal),
        tally(pair_keys(spans.phrase[nested], neighbours)),
        tally(pair_keys(spans.phrase, contexts(text, spans).view(np.uint32))),
        count_modifiers(text),
    )


def term_evidence(
    pairs: PairList, counts: TermCounts, grid: WordGrid, languages: tuple[str, str]
) -> dict[str, Floats]:
    """Return evidence for each pair; `grid` holds a typical span of either side.

    Keyness is the headword's, else its translation's. It is missing if neither language has a
    list of frequencies.
    """
    if not len(pairs):
        return {}
    text, headwords = grid.source, grid.source_spans
    columns = chain(
        _distribution(pairs, counts, text.statistics.sentences), _shape(text, headwords)
    )
    found = {name: values.astype(np.float32) for name, values in columns}
    general = np.zeros(len(text.vocabulary), np.float32)
    if has_frequencies(languages[0]):
        general = general_zipfs(text, headwords, languages[0])
        found |= _keyness(text, headwords, general)
    elif has_frequencies(languages[1]):
        translations = grid.target, grid.target_spans
        found |= _keyness(*translations, general_zipfs(*translations, languages[1]))
    freedom = free_combinations(text, headwords, pairs.source_uses, general, counts.modifiers)
    return found | {"free combination": freedom.astype(np.float32)}


def _content_words(text: Text, spans: Spans) -> tuple[Ints, Ints]:
    """Return `spans.tokens()` without grammatical words, unless a span has no others."""
    owner, token = spans.tokens()
    content = text.tagged(CONTENT)
    kept = content[token] | (spans.total(content) == 0)[owner]
    return owner[kept], token[kept]


def _keyness(text: Text, spans: Spans, general: Reals) -> dict[str, Floats]:
    owner, token = _content_words(text, spans)
    keys = text.keys[token]
    columns = keyness_columns(owner, general[keys], text.key_counts[keys] / text.key_counts.sum())
    return {name: values.astype(np.float32) for name, values in columns.items()}


def _distribution(pairs: PairList, counts: TermCounts, sentences: int) -> NamedColumns:
    size, uses = int(max(pairs.source.max(), counts.uses.keys.max())) + 1, pairs.source_sample
    passages, alone, nominal = counts.uses.spread(size)[:, pairs.source]
    in_all = sentences / PASSAGE + 1
    # Residual IDF (Church and Gale 1995): a term gathers where its topic is.
    yield "burstiness", np.log(-in_all * np.expm1(-uses / in_all) / np.maximum(passages, 1))
    yield "spread", np.log1p(passages)
    # The parts of C-value (Frantzi, Ananiadou and Mima 2000): uses inside longer terms count for
    # less, unless those terms are many.
    yield "standing alone", alone / uses
    yield "longer terms", np.log1p(count_distinct(counts.longer_terms, size))[pairs.source]
    yield "as noun", nominal / uses
    # A term is used in many ways; the words of a formula always have the same ones around them.
    yield "contexts", np.log1p(count_distinct(counts.contexts, size))[pairs.source]


def _shape(text: Text, spans: Spans) -> NamedColumns:
    """Yield columns by span."""
    several, first_word = spans.length > 1, text.ids[spans.start]
    loose = text.tagged([Tag.ARTICLE, Tag.AND, Tag.ADPOSITION, Tag.NUMBER, Tag.GENITIVE])
    yield "loose words", spans.total(loose)
    yield "linking words", spans.total(~text.tagged(CONTENT))
    yield "with adjective", (spans.total(text.tagged([Tag.ADJECTIVE])) > 0) & several
    yield "with name", spans.total(text.tagged([Tag.NAME])) > 0
    # Taggers take "parse object" for a noun phrase.
    yield "begins as verb", verb_shares(text)[first_word] * several
    yield "capitalised", _capitalised(text, spans)
    yield "abbreviation", text.marked(_is_abbreviation)[spans.start] & ~several

    owner, token = _content_words(text, spans)
    lengths = text.word_list.derived(_lengths)
    shortest = np.minimum.reduceat(lengths[text.ids[token]], run_starts(owner))
    yield "word length", np.log(shortest / lengths[text.statistics.counts > 0].mean())


def _lengths(words: WordList) -> Ints:
    return np.array([len(word.form) for word in words]).clip(1)


def _is_abbreviation(word: Word) -> bool:
    form = word.form
    return not form.islower() and 2 * sum(map(str.isupper, form)) > sum(map(str.isalpha, form)) > 1


def _capitalised(text: Text, spans: Spans) -> Flags:
    """Mark the spans that are written as names, unless the language writes all nouns so."""
    telling = 2 * text.count([Tag.NOUN], is_titled) <= text.count([Tag.NOUN])
    plain = spans.total(text.tagged(CONTENT) & ~text.titled)
    return (plain == 0) & telling & text.titled[spans.start]
