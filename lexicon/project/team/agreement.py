"""How far reviewers agree, beyond what chance would give."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence


def cohen_kappa(verdicts: Sequence[tuple[Hashable, Hashable]]) -> float | None:
    """Return kappa for two reviewers; None where both always said one and the same."""
    first, second = (Counter(pair[side] for pair in verdicts) for side in (0, 1))
    size, agreed = len(verdicts), sum(one == other for one, other in verdicts)
    by_chance = sum(count * second[verdict] for verdict, count in first.items())
    return (size * agreed - by_chance) / (size**2 - by_chance) if by_chance < size**2 else None


def krippendorff_alpha(entries: Iterable[Sequence[Hashable]]) -> float | None:
    """Return nominal alpha from each entry's verdicts. Entries with only one do not count."""
    totals: Counter[Hashable] = Counter()
    observed = 0.0
    for verdicts in entries:
        if len(verdicts) > 1:
            totals.update(verdicts)
            observed += _unlike_pairs(Counter(verdicts)) / (len(verdicts) - 1)
    expected = _unlike_pairs(totals)
    return 1 - (totals.total() - 1) * observed / expected if expected else None


def _unlike_pairs(counts: Counter[Hashable]) -> int:
    return counts.total() ** 2 - sum(count**2 for count in counts.values())
