"""What a corpus shows of each headword as a term: keyness, spread, nesting and shape."""

from collections.abc import Iterator

import numpy as np

from lexicon.align.index import pair_keys
from lexicon.align.posteriors import Floats
from lexicon.arrays import Flags, Ints, Reals, run_starts
from lexicon.interning import KeyIndex
from lexicon.pairs.extraction.boundaries import compound_joints, modifier_joints
from lexicon.pairs.extraction.cooccurrences import PhrasePairs
from lexicon.pairs.terms.keyness import general_zipfs, keyness_columns
from lexicon.pairs.terms.modifiers import count_distinct, free_combinations, verb_shares
from lexicon.text.frequencies import has_frequencies
from lexicon.text.grammar import Kind
from lexicon.text.phrases import Spans
from lexicon.text.words import CONTENT, Tag, Text

# A memory seldom says where its documents end, but keeps their segments together.
PASSAGE = 40  # segments that stand for a document

# What every corpus gives. Keyness comes on top.
EVIDENCE = (
    *("burstiness", "spread", "standing alone", "as noun", "longer terms", "contexts"),
    *("free combination", "begins as verb", "with adjective", "with name", "word length"),
    *("loose words", "linking words", "capitalised", "abbreviation"),
)

NamedColumns = Iterator[tuple[str, Reals | Ints | Flags]]


def term_evidence(
    pairs: PhrasePairs, headwords: Spans, translations: Spans, languages: tuple[str, str]
) -> dict[str, Floats]:
    """Return evidence for each pair, given a typical span of either side.

    Keyness is the headword's, else its translation's. It is missing if neither language has a
    list of frequencies.
    """
    if not len(pairs):
        return {}
    text, target = pairs.bitext.source, pairs.bitext.target
    found = {name: values[pairs.source] for name, values in _distribution(text, pairs.source_spans)}
    found.update(_shape(text, headwords))
    general = np.zeros(len(text.vocabulary), np.float32)
    if has_frequencies(languages[0]):
        general = general_zipfs(text, languages[0])
        found.update(_keyness(text, headwords, general))
    elif has_frequencies(languages[1]):
        found.update(_keyness(target, translations, general_zipfs(target, languages[1])))
    uses = pairs.source_uses[pairs.source]
    found["free combination"] = free_combinations(text, headwords, uses, general)
    return {name: values.astype(np.float32) for name, values in found.items()}


def _content_words(text: Text, spans: Spans) -> tuple[Ints, Ints]:
    """Return `spans.tokens()` without grammatical words, unless a span has no others."""
    owner, token = spans.tokens()
    content = text.tagged(CONTENT)
    kept = content[token] | (spans.total(content) == 0)[owner]
    return owner[kept], token[kept]


def _keyness(text: Text, spans: Spans, general: Reals) -> dict[str, Reals]:
    owner, token = _content_words(text, spans)
    keys = text.keys[token]
    return keyness_columns(owner, general[keys], np.bincount(text.keys)[keys] / len(text.ids))


def _distribution(text: Text, spans: Spans) -> NamedColumns:
    """Yield columns by phrase."""
    uses, sentence = np.maximum(spans.frequency, 1), text.sentence_of[spans.start]
    passages = count_distinct(spans.phrase, sentence // PASSAGE, len(uses))
    in_all = len(text) / PASSAGE + 1
    # Residual IDF (Church and Gale 1995): a term gathers where its topic is.
    yield "burstiness", np.log(-in_all * np.expm1(-uses / in_all) / np.maximum(passages, 1))
    yield "spread", np.log1p(passages)

    # The parts of C-value (Frantzi, Ananiadou and Mima 2000): uses inside longer terms count for
    # less, unless those terms are many.
    joints = compound_joints(text)
    after = joints[spans.end]
    nested = after | (joints | modifier_joints(text))[spans.start]
    neighbours = text.keys[np.where(after, spans.end, spans.start - 1)[nested]]
    yield "standing alone", np.bincount(spans.phrase, ~nested) / uses
    yield "longer terms", np.log1p(count_distinct(spans.phrase[nested], neighbours, len(uses)))

    nominal = np.isin(spans.kind, (Kind.NOUN, Kind.NAME, Kind.UNKNOWN))
    yield "as noun", np.bincount(spans.phrase, nominal) / uses
    # A term is used in many ways; the words of a formula always have the same ones around them.
    around = pair_keys(text.keys[spans.start - 1], text.keys[spans.end % len(text.ids)])
    contexts = KeyIndex().add(around)
    yield "contexts", np.log1p(count_distinct(spans.phrase, contexts, len(uses)))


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
    abbreviated = np.array([_is_abbreviation(word.form) for word in text.words], np.bool_)
    yield "abbreviation", abbreviated[first_word] & ~several

    owner, token = _content_words(text, spans)
    lengths = np.array([max(len(word.form), 1) for word in text.words])
    shortest = np.minimum.reduceat(lengths[text.ids[token]], run_starts(owner))
    yield "word length", np.log(shortest / lengths.mean())


def _is_abbreviation(form: str) -> bool:
    return not form.islower() and 2 * sum(map(str.isupper, form)) > sum(map(str.isalpha, form)) > 1


def _capitalised(text: Text, spans: Spans) -> Flags:
    """Mark the spans that are written as names, unless the language writes all nouns so."""
    nouns = text.titled[text.tagged([Tag.NOUN])]
    plain = spans.total(text.tagged(CONTENT) & ~text.titled)
    return (plain == 0) & (2 * nouns.sum() <= len(nouns)) & text.titled[spans.start]
