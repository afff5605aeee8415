"""Pool the n-best lists of both routes, and describe each translation as a whole."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from lexicon.arrays import Ints, Reals, log_shares, matrix, run_starts, spread
from lexicon.pivot.matching.similarity import character_likeness, shared_characters
from lexicon.pivot.results import feature_table
from lexicon.pivot.smt.language_model import log_chances
from lexicon.pivot.smt.options import LEAST_SUPPORT, Inputs, bags, supports
from lexicon.pivot.smt.phrase_tables import cells, hash_runs
from lexicon.pivot.smt.routes import Hypotheses
from lexicon.pivot.smt.training import Models

ROUTES = ("merged", "direct")
LEAST_SHARE = -8.0  # the log share that a route gives to a translation that it did not find


@dataclass(frozen=True, eq=False)
class Pool:
    """Distinct translations in order of their term, each with the hypothesis that stands for it."""

    term: Ints
    route: Ints  # into `ROUTES`
    hypothesis: Ints
    tokens: list[list[int]]
    spellings: list[str]
    features: Reals


def pool(models: Models, inputs: Inputs, lists: dict[str, tuple[Hypotheses, Ints]]) -> Pool:
    """Pool the lists of routes. Each comes with the term that each of its inputs stands for."""
    found = [hypotheses for hypotheses, _ in lists.values()]
    term = np.concatenate([owners[each.term] for each, owners in lists.values()])
    route = np.repeat([ROUTES.index(name) for name in lists], [len(each.term) for each in found])
    number = np.concatenate([np.arange(len(each.term)) for each in found])
    share = np.concatenate([log_shares(each.term, each.score) for each in found])
    tokens = np.concatenate([each.output[0] for each in found])
    sizes = np.concatenate([np.diff(each.output[1]) for each in found])
    ends = sizes.cumsum()
    names = hash_runs(tokens, (ends - sizes).astype(np.int32), ends.astype(np.int32))
    order = np.lexsort((-share, names, term))
    runs = run_starts(term[order], names[order])
    first = order[runs]
    columns: dict[str, Reals] = {}
    position = spread((ends - sizes)[first], ends[first])[1]
    tokens, bounds = tokens[position], np.append(0, sizes[first].cumsum())
    for n, name in enumerate(ROUTES):
        shares = np.maximum.reduceat(np.where(route == n, share, -np.inf)[order], runs)
        columns[f"route {name} found"] = np.isfinite(shares).astype(np.float32)
        columns[f"route {name} share"] = shares.clip(LEAST_SHARE)
        for size in (1, 2):
            kept, agreed = _agreement(term[first], tokens, bounds, np.exp(shares), size)
            columns[f"route {name} {size}-grams kept"] = kept
            columns[f"route {name} {size}-grams agreed"] = agreed
    every = tokens.tolist()
    outputs = [every[a:b] for a, b in pairwise(bounds.tolist())]
    letters = models.languages.target.spellings
    spellings = ["".join([letters[token] for token in output]) for output in outputs]
    columns |= _whole_term(models, inputs, term[first], tokens, bounds, spellings)
    features = feature_table(columns, len(first))
    return Pool(term[first], route[first], number[first], outputs, spellings, features)


def _agreement(
    term: Ints, tokens: Ints, bounds: Ints, shares: Reals, size: int
) -> tuple[Reals, Reals]:
    """Return the recall and precision of each translation's n-grams against a route's list."""
    padded = np.insert(tokens.astype(np.int64) + 1, bounds, 0)
    starts = bounds + np.arange(len(bounds))
    owner, at = spread(starts[:-1] + (size == 1), starts[1:])
    grams = padded[at] << 22 | padded[at + 1] * (size > 1)
    distinct, gram = np.unique(term[owner] << 44 | grams, return_inverse=True)
    has = matrix(owner, gram, 1, (len(term), len(distinct))).sign()
    expected = has.T @ shares
    common, total = has @ expected, np.bincount(distinct >> 44, expected)
    return common / total[term].clip(1e-6), common / np.diff(starts).clip(1)


def _whole_term(
    models: Models, inputs: Inputs, term: Ints, tokens: Ints, bounds: Ints, spellings: list[str]
) -> dict[str, Reals]:
    languages = models.languages
    starts, ends = bounds[:-1].astype(np.int32), bounds[1:].astype(np.int32)
    sizes, source = ends - starts, languages.source
    spelt = source.spell(source.bounds[inputs.source], source.bounds[inputs.source + 1])
    sources = [spelt[n] for n in term.tolist()]
    given = supports(models, inputs, term, tokens, starts, ends)
    owner = np.repeat(np.arange(len(term)), sizes)
    has = matrix(owner, tokens, 1, (len(term), len(languages.target.keys))).sign()
    ratio = np.log(
        (1 + np.array(list(map(len, spellings)))) / (1 + np.array(list(map(len, sources))))
    )
    columns = {
        "fluency of the term": log_chances(models.fluency, tokens, starts, ends, True),
        "fluency units": sizes,
        "fluency repeats": sizes - np.diff(has.indptr),
        "fluency length ratio": ratio,
        "fluency length gap": ratio**2,
        "support from the source": given[0],
        "support from the pivot": given[1],
        "spelling likeness": character_likeness(sources, spellings),
        "spelling kept": shared_characters(sources, spellings),
        "spelling explained": shared_characters(spellings, sources),
    }
    for name, units, terms, table in (
        ("source", source, inputs.source, models.source_words[1]),
        ("pivot", languages.pivot, inputs.pivot, models.pivot_words[1]),
    ):
        # Each unit of the term against each unit of the translation, without a dense table.
        row, word = bags(units, terms)[term].nonzero()
        cell, place = spread(has.indptr[row], has.indptr[row + 1])
        chances = np.bincount(cell, cells(table, has.indices[place], word[cell]), len(row))
        logs = np.log(chances.clip(max=1) + LEAST_SUPPORT)
        columns[f"support for the {name}"] = np.bincount(row, logs, len(term))
    return columns
