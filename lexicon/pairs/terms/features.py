"""What speaks for a headword as a term."""

import numpy as np

from lexicon.align.posteriors import Floats
from lexicon.pairs.candidates import Candidates
from lexicon.text.frequencies import zipf
from lexicon.text.grammar import Kind


def term_features(best: Candidates, source: str, target: str) -> dict[str, Floats]:
    """Describe headwords, each given with its best translation."""
    rarity = [6 - np.mean([zipf(w, source) or 2 for w in s.split()]) for s in best.sources]
    columns = {
        "constant": np.ones(len(best)),
        "frequency": np.log1p(best.counts),
        "rarity": np.array(rarity),
        "noun": best.kinds == Kind.NOUN,
        "dependence": best.feature("source dependence"),
    }
    return {name: values.astype(np.float32) for name, values in columns.items()}
