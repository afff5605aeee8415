"""What a corpus shows of each headword as a term: keyness, spread, nesting and shape."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from lexicon.align.index import pair_keys, split_keys
from lexicon.align.posteriors import Floats
from lexicon.arrays import Ints, Reals, distinct, numbered
from lexicon.pairs.extraction.boundaries import adjectives_follow, compound_joints, modifier_joints
from lexicon.pairs.extraction.cooccurrences import PhrasePairs
from lexicon.pairs.terms.keyness import general_zipfs, keyness_columns
from lexicon.text.frequencies import has_frequencies
from lexicon.text.grammar import Kind
from lexicon.text.phrases import Spans
from lexicon.text.words import CONTENT, Tag, Text

# A memory seldom says where its documents end, but keeps their segments together.
PASSAGE = 40  # segments that stand for a document

EVIDENCE = (
    *("burstiness", "spread", "standing alone", "as noun", "longer terms", "contexts"),
    *("free modifier", "qualifying modifier", "with adjective", "word length"),
    *("loose words", "linking words"),
    *("capitalised", "abbreviation", "with name"),
    *("begins as verb", "participle"),
)


def term_evidence(
    pairs: PhrasePairs, headwords: Spans, translations: Spans, languages: tuple[str, str]
) -> dict[str, Floats]:
    """Return evidence for each pair, given a typical span of either side.

    Keyness is the headword's, else its translation's; it is missing if neither language has a
    list of frequencies.
    """
    text, spans = pairs.bitext.source, pairs.source_spans
    if not len(pairs):
        return {}
    found = {name: values[pairs.source] for name, values in _distribution(text, spans)}
    found |= _shape(text, headwords)
    sides = (text, headwords, languages[0]), (pairs.bitext.target, translations, languages[1])
    if listed := next((side for side in sides if has_frequencies(side[2])), None):
        found |= _keyness(*listed)
    return {name: values.astype(np.float32) for name, values in found.items()}


def _content_words(text: Text, spans: Spans) -> tuple[Ints, Ints]:
    """Return `spans.tokens()` without grammatical words, unless a span has no others."""
    owner, token = spans.tokens()
    content = text.tagged(CONTENT)
    kept = content[token] | (spans.total(content) == 0)[owner]
    return owner[kept], token[kept]


def _keyness(text: Text, spans: Spans, language: str) -> dict[str, Reals]:
    owner, token = _content_words(text, spans)
    shares = np.bincount(text.keys)[text.keys[token]] / len(text.ids)
    general = general_zipfs(text, text.keys[token], language)
    modifiers = np.zeros(len(spans), np.float32)
    np.maximum.at(modifiers, owner, general * text.tagged([Tag.ADJECTIVE])[token])
    return keyness_columns(owner, general, shares) | {"modifier frequency": modifiers}


def _distribution(text: Text, spans: Spans) -> Iterator[tuple[str, Reals]]:
    """Yield columns by phrase."""
    uses, sentence = np.maximum(spans.frequency, 1), text.sentence_of[spans.start]
    passages = _kinds_of(spans.phrase, sentence // PASSAGE, len(uses))
    in_all = len(text) / PASSAGE + 1
    # Residual IDF (Church and Gale 1995): a term gathers where its topic is.
    yield "burstiness", np.log(-in_all * np.expm1(-uses / in_all) / np.maximum(passages, 1))
    yield "spread", np.log1p(passages)

    # C-value (Frantzi, Ananiadou and Mima 2000): uses inside longer terms count for less, unless
    # those terms are many.
    nominal = np.isin(spans.kind, (Kind.NOUN, Kind.NAME, Kind.UNKNOWN))
    joints = compound_joints(text)
    nested = joints[spans.end] | (joints | modifier_joints(text))[spans.start]
    yield "standing alone", np.bincount(spans.phrase, ~nested) / uses
    yield "as noun", np.bincount(spans.phrase, nominal) / uses
    after, before = joints[spans.end], nested & ~joints[spans.end]
    neighbours = np.where(after, spans.end, spans.start - 1)[after | before]
    longer = _kinds_of(spans.phrase[after | before], text.keys[neighbours], len(uses))
    yield "longer terms", np.log1p(longer)

    # A term is used in many ways; the words of a formula always have the same ones around them.
    around = pair_keys(text.keys[spans.start - 1], text.keys[spans.end % len(text.ids)])
    contexts = _kinds_of(spans.phrase, np.unique(around, return_inverse=True)[1], len(uses))
    yield "contexts", np.log1p(contexts)


def _kinds_of(phrases: Ints, values: Ints, size: int) -> Ints:
    """Count the distinct values of each phrase."""
    return np.bincount(split_keys(distinct(pair_keys(phrases, values)))[0], minlength=size)


def _shape(text: Text, spans: Spans) -> dict[str, Reals]:
    owner, token = _content_words(text, spans)
    first = np.flatnonzero(np.diff(owner, prepend=-1))
    adjective = text.tagged([Tag.ADJECTIVE])
    several = spans.length > 1
    loose = text.tagged([Tag.ARTICLE, Tag.AND, Tag.ADPOSITION, Tag.NUMBER, Tag.GENITIVE])
    lengths = np.array([max(len(word.form), 1) for word in text.words])
    letters = lengths[text.ids[token]]
    verbal = _verb_shares(text)
    abbreviated = np.array([_is_abbreviation(word.form) for word in text.words], np.bool_)
    freedom, predicative = (
        by_word[text.keys[token]] * adjective[token] for by_word in _uses_of_adjectives(text)
    )
    return {
        "free modifier": np.maximum.reduceat(freedom, first) * several,
        "qualifying modifier": np.maximum.reduceat(predicative, first) * several,
        "with adjective": (spans.total(adjective) > 0) * several.astype(np.float32),
        "loose words": spans.total(loose).astype(np.float32),
        "linking words": spans.total(~text.tagged(CONTENT)).astype(np.float32),
        "word length": np.log(np.minimum.reduceat(letters, first) / lengths.mean()),
        "capitalised": _capitalised(text, spans).astype(np.float32),
        "abbreviation": (abbreviated[text.ids[spans.start]] & ~several).astype(np.float32),
        "begins as verb": verbal[text.ids[spans.start]] * several,
        "participle": np.maximum.reduceat(verbal[text.ids[token]] * adjective[token], first)
        * several,
        "with name": (spans.total(text.tagged([Tag.NAME])) > 0).astype(np.float32),
    }


def _verb_shares(text: Text) -> Reals:
    """Return for each word the share of its spelling's uses that are verbs. Taggers take "parse
    object" and "selected text" for noun phrases like any other."""
    _, spelling = numbered(word.form.lower() for word in text.words)
    uses = np.bincount(text.ids, minlength=len(text.words))
    verbs = np.bincount(spelling, uses * np.array([word.tag == Tag.VERB for word in text.words]))
    return (verbs / (np.bincount(spelling, uses) + 1))[spelling]


def _is_abbreviation(form: str) -> bool:
    return not form.islower() and 2 * sum(map(str.isupper, form)) > sum(map(str.isalpha, form)) > 1


def _capitalised(text: Text, spans: Spans) -> NDArray[np.bool_]:
    """Mark the spans that are written as names, unless the language writes all nouns so."""
    nouns = text.titled[text.tagged([Tag.NOUN])]
    plain = spans.total(text.tagged(CONTENT) & ~text.titled)
    return (plain == 0) & (2 * nouns.sum() <= len(nouns)) & text.titled[spans.start]


def _uses_of_adjectives(text: Text) -> tuple[Reals, Reals]:
    """Return for each word the log number of nouns that it modifies, and the share of its uses
    without a noun. "Invalid" qualifies anything and stands alone; "respiratory" classifies."""
    adjective, noun = text.tagged([Tag.ADJECTIVE]), text.tagged([Tag.NOUN, Tag.NAME])
    way, size = -1 if adjectives_follow(text) else 1, len(text.vocabulary)
    at = np.flatnonzero(adjective & np.roll(noun, -way))
    alone = np.bincount(text.keys, ~np.roll(noun | adjective, -way), size)
    nouns = _kinds_of(text.keys[at], np.roll(text.keys, -way)[at], size)
    return np.log1p(nouns), alone / (np.bincount(text.keys, minlength=size) + 1)
