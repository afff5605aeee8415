"""System combination: pool the n-best lists of both routes, with features for reranking."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from lexicon.arrays import Ints, Reals, log_shares, matrix, run_starts, spread
from lexicon.pivot.matching.similarity import character_similarity, shared_characters
from lexicon.pivot.results import feature_table
from lexicon.pivot.smt.language_model import log_probabilities
from lexicon.pivot.smt.lexical import inverse_model_1_scores, model_1_scores
from lexicon.pivot.smt.options import RouteInputs
from lexicon.pivot.smt.phrase_tables import hash_runs
from lexicon.pivot.smt.routes import ROUTES, NBestLists
from lexicon.pivot.smt.training import SmtModels

LEAST_SHARE = -8.0  # the log posterior that a route gives to a translation that it did not find


@dataclass(frozen=True, eq=False)
class NBestPool:
    """Distinct translations in order of their term, each with the hypothesis that stands for it."""

    term: Ints
    route: Ints  # into `ROUTES`
    hypothesis: Ints
    tokens: list[list[int]]
    spellings: list[str]
    features: Reals


def pool(
    models: SmtModels, inputs: RouteInputs, lists: NBestLists, least_share: float = LEAST_SHARE
) -> NBestPool | None:
    """Pool the lists of routes; None if they are all empty.

    What a route has found counts as at least `least_share`, so that it loses nothing by that.
    """
    found = [hypotheses for hypotheses, _ in lists.values()]
    if not any(len(each.term) for each in found):
        return None
    term = np.concatenate([owners[each.term] for each, owners in lists.values()])
    route = np.repeat([ROUTES.index(name) for name in lists], [len(each.term) for each in found])
    number = np.concatenate([np.arange(len(each.term)) for each in found])
    share = np.concatenate([log_shares(each.term, each.score) for each in found])
    tokens = np.concatenate([each.output[0] for each in found])
    sizes = np.concatenate([np.diff(each.output[1]) for each in found])
    ends = sizes.cumsum()
    names = hash_runs(tokens, (ends - sizes).astype(np.int32), ends.astype(np.int32))
    # What one route has from its table is no guess, though the other had to guess it.
    guessed, inflected = (
        np.concatenate([each.total(name) for each in found]) for name in ("guessed", "inflected")
    )
    order = np.lexsort((-share, guessed, names, term))
    runs = run_starts(term[order], names[order])
    first = order[runs]
    columns: dict[str, Reals] = {}
    position = spread((ends - sizes)[first], ends[first])[1]
    tokens, bounds = tokens[position], np.append(0, sizes[first].cumsum())
    for n, name in enumerate(ROUTES):
        shares = np.maximum.reduceat(np.where(route == n, share, -np.inf)[order], runs)
        columns[f"route {name} found"] = np.isfinite(shares).astype(np.float32)
        columns[f"route {name} share"] = np.where(
            np.isfinite(shares), shares.clip(least_share), LEAST_SHARE
        )
        for size in (1, 2):
            kept, agreed = _consensus(term[first], tokens, bounds, np.exp(shares), size)
            columns[f"route {name} {size}-grams kept"] = kept
            columns[f"route {name} {size}-grams agreed"] = agreed
    columns["spelling guessed"] = guessed[first]
    columns["grammar inflected"] = np.minimum.reduceat(inflected[order], runs)
    every = tokens.tolist()
    outputs = [every[a:b] for a, b in pairwise(bounds.tolist())]
    letters = models.languages.target.spellings
    spellings = ["".join([letters[token] for token in output]) for output in outputs]
    columns |= _whole_term(models, inputs, term[first], tokens, bounds, spellings)
    features = feature_table(columns, len(first))
    return NBestPool(term[first], route[first], number[first], outputs, spellings, features)


def _consensus(
    term: Ints, tokens: Ints, bounds: Ints, shares: Reals, size: int
) -> tuple[Reals, Reals]:
    """Return the recall and precision of each translation's n-grams against a route's list.

    The n-grams are counted by their posteriors, as in minimum Bayes risk decoding.
    """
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
    models: SmtModels,
    inputs: RouteInputs,
    term: Ints,
    tokens: Ints,
    bounds: Ints,
    spellings: list[str],
) -> dict[str, Reals]:
    languages = models.languages
    starts, ends = bounds[:-1].astype(np.int32), bounds[1:].astype(np.int32)
    sizes, source = ends - starts, languages.source
    spelt = source.spell(source.bounds[inputs.source], source.bounds[inputs.source + 1])
    sources = [spelt[n] for n in term.tolist()]
    owner = np.repeat(np.arange(len(term)), sizes)
    has = matrix(owner, tokens, 1, (len(term), len(languages.target.keys))).sign()
    ratio = np.log(
        (1 + np.array(list(map(len, spellings)))) / (1 + np.array(list(map(len, sources))))
    )
    columns = {
        "fluency of the term": log_probabilities(models.language_model, tokens, starts, ends, True),
        "fluency units": sizes,
        "fluency repeats": sizes - np.diff(has.indptr),
        "fluency length ratio": ratio,
        "fluency length gap": ratio**2,
        "spelling likeness": character_similarity(sources, spellings),
        "spelling kept": shared_characters(sources, spellings),
        "spelling explained": shared_characters(spellings, sources),
    }
    for name, model in models.surface_models.items():
        columns[name] = model.log_probabilities(tokens, bounds)
    for name, given in zip(("source", "pivot"), inputs.of(models), strict=True):
        columns[f"support from the {name}"] = model_1_scores(given, term, tokens, starts, ends)
        columns[f"support for the {name}"] = inverse_model_1_scores(given, term, has)
    return columns
