"""Put composed terms into dictionary form, with the analysers that cite all other candidates.

A phrase-based system strings words together in the forms that it saw them in, so the head may be
in another case or number, and an adjective in another gender.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise, product

from lexicon.text.analysers import CitationForm, analyser
from lexicon.text.analysis import analyse_terms
from lexicon.text.grammar import Grammar, Kind
from lexicon.text.morphology.wordlist import uses
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, Word

MOST_EXAMPLES = 5000  # terms of the target lexicon that are analysed with each batch
GENDERS = ("masculine", "feminine")  # that are tried where the analyser may be wrong
NOUN_ENDING = 3  # letters
WORD_ENDING = 4  # letters; a form that no list has must at least end like one of the lexicon
FEWEST_USES = 2  # that overrule the analyser
USUAL = 0.25  # of the commonest ending's count; a rarer one mostly agrees with some other noun

_CiteWords = Callable[[Sequence[Word], bool], CitationForm | None]


def head_numbers(terms: Sequence[str], language: str) -> list[bool | None]:
    """Say of each term whether its head noun is in the plural; None if it is no noun phrase."""
    known = analyser(language)
    is_plural = known.is_plural or (lambda noun: noun.form.lower() != noun.lemma.lower())
    heads = (_head(words, known.grammar) for words in _words(analyse_terms(terms, language)))
    return [head and is_plural(head) for head in heads]


def in_dictionary_form(
    terms: Sequence[str], plural: Sequence[bool | None], examples: Sequence[str], language: str
) -> list[str]:
    """Return the terms with their heads in base form and their adjectives agreeing.

    `plural` is what `head_numbers` says of their originals. `examples` are terms of the target
    lexicon, which overrule the analyser on a noun's gender and on whether it has a singular.
    """
    if (cite := analyser(language).cite) is None:
        return list(terms)
    examples = examples[:: len(examples) // MOST_EXAMPLES + 1]
    text = analyse_terms([*terms, *examples], language)
    phrases = _words(text)
    agreement = _Agreement(language, cite, phrases[len(terms) :])
    return [
        _respelt(term, text, n, agreement.forms(phrases[n], plural[n]))
        for n, term in enumerate(terms)
    ]


class _Agreement:
    """The analyser proposes forms, and the usage of the target lexicon can overrule it."""

    def __init__(self, language: str, cite: _CiteWords, examples: Sequence[Sequence[Word]]) -> None:
        known = analyser(language)
        self.cite, self.grammar, self.is_plural = cite, known.grammar, known.is_plural
        heads = filter(None, (_head(words, self.grammar) for words in examples))
        self.heads = {head.form.lower() for head in heads}
        counts = Counter(word for words in examples if len(words) > 1 for word in words)
        self.usual = {word.form: word for word, _ in reversed(counts.most_common())}
        self.language, self.word_endings = language, {form[-WORD_ENDING:] for form in self.usual}
        self.neighbours = {(a.form, b.form) for words in examples for a, b in pairwise(words)}
        self.followers: dict[str, list[Word]] = defaultdict(list)
        # After any noun but the first, an adjective may belong to another.
        for noun, adjective in {(words[0], words[1]) for words in examples if len(words) > 1}:
            if (noun.tag, adjective.tag) == (Tag.NOUN, Tag.ADJECTIVE):
                for context in _contexts(noun):
                    self.followers[context].append(adjective)
        self._agreeing, self._support = cache(self._agreeing_form), cache(self._ending_count)

    def forms(self, words: Sequence[Word], plural: bool | None) -> list[str]:
        words = list(map(self._as_used, words))
        forms, head = [word.form for word in words], _head(words, self.grammar)
        if (head is None) != (plural is None) or (head is None and len(words) != 1):
            return forms  # the analyser has misread it, or it is not phrased like its original
        if head and head.form.lower() in self.heads and head.lemma.lower() not in self.heads:
            plural = True  # as far as the lexicon shows, it has no singular
        cited = self.cite(words, False)
        if plural and cited and list(cited.words) != forms:
            cited = self.cite(words, True)
        changed = set(cited.words) - {*forms, ""} if cited else set()
        if cited and all(map(self._exists, changed)):
            words = [w._replace(form=form) for w, form in zip(words, cited.words, strict=True)]
        return [self._postposed(words, n, bool(plural)) for n in range(len(words))]

    def _as_used(self, word: Word) -> Word:
        """Mend an analysis by the lexicon: faulty grammar misleads a tagger, and so does Latin."""
        usual = self.usual.get(word.form, word)
        if (word.tag, usual.tag) == (Tag.ADJECTIVE, Tag.NOUN):
            word = usual
        followers = self.followers.get(word.form.lower(), ()) if word.tag == Tag.NOUN else ()
        singular = sum(each.form == each.lemma for each in followers)
        if self.is_plural and 2 * singular > len(followers):
            return word._replace(lemma=word.form)  # it only looks like a plural: status
        return word

    def _postposed(self, words: Sequence[Word], at: int, plural: bool) -> str:
        """Make an adjective that agrees with no noun before it agree with the one it follows."""
        word, nouns = words[at], [each for each in words[:at] if each.tag == Tag.NOUN]
        if not (self.is_plural and nouns and word.tag == Tag.ADJECTIVE):
            return word.form
        before = [each.tag for each in words[:at] if each.tag not in (Tag.ADJECTIVE, Tag.ADVERB)]
        if before[-1] != Tag.NOUN or any(each.tag == Tag.NOUN for each in words[at + 1 : at + 2]):
            return word.form
        forms = [self._agreeing(noun, word) for noun in nouns]
        if plural and not self.is_plural(nouns[0]):  # its plural may not show: crisis focales
            forms.insert(0, self._paradigm(nouns[0], word).get((nouns[0].gender, True), ""))
        fits = word.form in forms or (words[at - 1].form, word.form) in self.neighbours
        return word.form if fits else forms[-1]

    def _agreeing_form(self, noun: Word, adjective: Word) -> str:
        """Return the form that the analyser expects after a noun, unless usage is against it."""
        paradigm = self._paradigm(noun, adjective)
        if adjective.form not in paradigm.values():
            return adjective.form  # it is some other word than the analyser takes it for
        plural = bool(self.is_plural and self.is_plural(noun))
        expected = paradigm.get((noun.gender, plural), adjective.form)
        forms = tuple(sorted(set(paradigm.values())))
        for context in _contexts(noun):
            counts = dict(zip(forms, self._support(context, _endings(forms)), strict=True))
            most = max(counts.values())
            if counts[adjective.form] > USUAL * most:
                return adjective.form
            if most >= (FEWEST_USES if noun.gender else 1):
                if counts[expected] <= USUAL * most:
                    expected = max(forms, key=counts.__getitem__)
                break
        plausible = self._exists(expected) or expected[-WORD_ENDING:] in self.word_endings
        return expected if plausible else adjective.form

    def _exists(self, form: str) -> bool:
        return form in self.usual or any(uses(each, self.language) for each in (form.lower(), form))

    def _paradigm(self, noun: Word, adjective: Word) -> dict[tuple[str, bool], str]:
        """Return an adjective's form for each gender, in the singular and in the plural."""
        # From its lemma, since the analyser believes any other form to show the noun's gender.
        bare, paradigm = adjective._replace(form=adjective.lemma), {}
        for gender, plural in product({*GENDERS, noun.gender} - {""}, (False, True)):
            model = Word("nouns" if plural else "noun", "noun", "noun", Tag.NOUN, gender=gender)
            if cited := self.cite([model, bare], plural):
                paradigm[gender, plural] = cited.words[1]
        return paradigm

    def _ending_count(self, context: str, endings: Sequence[str]) -> list[int]:
        """Count the adjectives in a context by the longest of these endings that they have."""
        longest = sorted(endings, key=len, reverse=True)
        followers = self.followers.get(context, ())
        counts = Counter(next(filter(each.form.endswith, longest), None) for each in followers)
        return [counts[ending] for ending in endings]


def _endings(forms: Sequence[str]) -> tuple[str, ...]:
    """Return what follows the stem of each form, which is at least one letter."""
    stem = min(map(len, forms)) - 1
    while stem > 0 and len({form[:stem] for form in forms}) > 1:
        stem -= 1
    return tuple(form[stem:].lower() for form in forms)


def _contexts(noun: Word) -> tuple[str, str]:
    """Return a noun itself, and the ending that stands in for it where it is unknown."""
    return noun.form.lower(), f"-{noun.form[-NOUN_ENDING:].lower()}"


def _words(text: Text) -> list[list[Word]]:
    words = [text.words[n] for n in text.ids.tolist()]
    return [words[start:end] for start, end in pairwise(text.bounds.tolist())]


def _head(words: Sequence[Word], grammar: Grammar) -> Word | None:
    """Return the head of the longest noun phrase that a term opens with."""
    tags = "".join(word.tag for word in words[: grammar.longest])
    for length in range(len(tags), 0, -1):
        match = grammar.parse(tags[:length])[0]
        if match and match.kind == Kind.NOUN and match.head >= 0:
            return words[match.head]
    return None


def _respelt(term: str, text: Text, number: int, forms: Sequence[str]) -> str:
    """Replace the words that have changed, and keep the term's own capitals and spacing."""
    for (word, start, end), form in reversed([*zip(text.tokens(number), forms, strict=True)]):
        if form != word.form:
            capital = term[start:end][:1].isupper()
            term = term[:start] + (form[:1].upper() + form[1:] if capital else form) + term[end:]
    return " ".join(term.split())
