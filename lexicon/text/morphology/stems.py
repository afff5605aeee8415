"""Lemmas that the text itself shows, where a dictionary has none or a doubtful one."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import partial

from lexicon.text.corpus.statistics import WordStatistics
from lexicon.text.morphology.wordlist import has_lemmas, listed_lemma
from lexicon.text.spaced import cased_like, shared_start
from lexicon.text.spelling import fold
from lexicon.text.words import Tag, Word

SHORTEST_STEM = 3
LONGEST_ENDING = 6
LEAST_STEMS = 6  # that show an exchange of endings, for it to count as inflection
PRODUCTIVE = 0.12  # of the stems of the commonest exchange, where no dictionary vouches for any
RIVAL_USES = 3  # instances of a base form that overrule a lemma which the text never has

Rewrite = tuple[str, str]  # one ending, and what takes its place
_Rules = Mapping[str, Counter[str]]  # by ending: the base endings, and the stems that show each


def rewrite(word: str, other: str) -> Rewrite:
    """Return the endings in which two words differ; that of the first has a letter at least."""
    shared = min(shared_start(word, other), len(word) - 1)
    return word[shared:], other[shared:]


def with_learnt_lemmas(words: list[Word], whole: WordStatistics, language: str) -> list[Word]:
    """Return a text's words with more of them led back to a base form that it holds."""
    counts: Counter[str] = Counter()
    lemmas = {}
    uses = whole.counts.tolist()
    for word, count in zip(words, uses, strict=True):
        if word.tag == Tag.WORD and not word.form.isupper():
            counts[word.form.lower()] += count
            lemmas[word.form.lower()] = word.lemma.lower()
    learnt = _mended(lemmas, counts, language) if has_lemmas(language) else _stemmed(counts)
    found = []
    for word in words:
        if word.tag == Tag.WORD and (lemma := learnt.get(word.form.lower())):
            word = word._replace(lemma=cased_like(word.form, lemma), key=fold(lemma) or lemma)
        found.append(word)
    return found


def _mended(lemmas: Mapping[str, str], counts: Counter[str], language: str) -> dict[str, str]:
    """Inflect the words that the dictionary lacks or mistakes like those that it knows."""
    rules: _Rules = defaultdict(Counter)
    for form, lemma in lemmas.items():
        if form != lemma and lemma in counts:
            shared = shared_start(form, lemma)
            rules[form[shared:]][lemma[shared:]] += 1
    bases = {lemma for lemma in lemmas.values() if lemma in counts}
    inflected = {lemma for form, lemma in lemmas.items() if form != lemma}
    learnt = {}
    for form, lemma in lemmas.items():
        found = ((base, n) for base, n in _bases(form, rules, LEAST_STEMS) if base in bases)
        rivals = {base: stems * counts[base] for base, stems in found}
        if form != lemma and form in inflected:
            better = [form]  # donnée is listed under donner, but is itself the lemma of données
        elif form != lemma:  # řádku is listed under řádka, but this text has řádek
            usual = partial(_more_usual, rules, form, lemma)
            least = RIVAL_USES * (1 + RIVAL_USES * counts[lemma])
            near = (base for base in rivals if len(base) <= len(lemma) and counts[base] >= least)
            better = [base for base in near if base.startswith(lemma[:-2]) or usual(base)]
        elif form in inflected or listed_lemma(form, language):
            better = []
        else:
            better = [b for b in rivals if (len(b), counts[form]) < (len(form), counts[b])]
        if better:
            learnt[form] = max(better, key=lambda base: rivals.get(base, 0))
    return _followed(learnt)


def _more_usual(rules: _Rules, form: str, lemma: str, base: str) -> bool:
    """Say whether the way from a word to a base form is far commoner than that to its lemma."""

    def stems(other: str) -> int:
        shared = shared_start(form, other)
        return rules.get(form[shared:], Counter())[other[shared:]]

    return stems(base) >= LEAST_STEMS * (1 + stems(lemma))


def _stemmed(counts: Counter[str]) -> dict[str, str]:
    """Learn which endings many stems exchange, and lead each word to the shorter, commoner one."""
    endings_of = defaultdict(list)
    for form in filter(lambda form: not any(map(str.isdigit, form)), counts):
        for cut in range(max(SHORTEST_STEM, len(form) - LONGEST_ENDING), len(form) + 1):
            endings_of[form[:cut]].append(form[cut:])
    rules: _Rules = defaultdict(Counter)
    weight: Counter[Rewrite] = Counter()
    for stem, endings in endings_of.items():
        for base in (ending for ending in endings if len(ending) <= 1):
            for ending in (each for each in endings if each and each[:1] != base):
                rules[ending][base] += 1
                weight[ending, base] += counts[stem + base] > counts[stem + ending]
    for (ending, base), commoner in weight.items():
        if len(ending) == len(base) and commoner <= weight[base, ending]:
            del rules[ending][base]
    most = max((n for bases in rules.values() for n in bases.values()), default=0)
    least = max(LEAST_STEMS, PRODUCTIVE * most)
    learnt = {}
    for form in counts:
        rivals = [(stems, base) for base, stems in _bases(form, rules, least) if base in counts]
        if rivals:
            learnt[form] = max(rivals)[1]
    return _followed(learnt)


def _bases(form: str, rules: _Rules, least: float) -> Iterator[tuple[str, int]]:
    for cut in range(max(SHORTEST_STEM, len(form) - LONGEST_ENDING), len(form) + 1):
        for ending, stems in rules.get(form[cut:], {}).items():
            if stems >= least:
                yield form[:cut] + ending, stems


def _followed(bases: Mapping[str, str]) -> dict[str, str]:
    """Follow each word's base to one that has none; in a circle, to the first in the alphabet."""
    ends = {}
    for form in bases:
        path = [form]
        while (base := bases.get(path[-1])) and base not in path:
            path.append(base)
        ends[form] = min(path[path.index(base) :]) if base else path[-1]
    return ends
