"""What a card is told of how a stored pivot candidate came about."""

from itertools import product

from lexicon.progress import silent
from lexicon.project.pivot.merging import merge_into
from lexicon.project.pivot.paths import PIVOT, route
from lexicon.project.review.pools import load_pool


def test_a_guess_is_named_and_a_match_is_not(project, tmp_path):
    words = ["".join(parts) + "lia" for parts in product(["fa", "mi", "to", "ne", "su"], repeat=3)]
    left = [f"{word}\tw{n}" for n, word in enumerate([*words, "tofamifalia"])]
    right = [f"w{n}\t{word.replace('f', 'ph')[:-1]}e" for n, word in enumerate(words)]
    files = tmp_path / "left.tsv", tmp_path / "right.tsv"
    for file, lines in zip(files, (["eu\ten", *left], ["en\tsw", *right]), strict=True):
        file.write_text("\n".join(lines), "utf-8")
    terms = ["tofamifalia", "famitolia"]
    merged = merge_into(project, ("eu", "en", "sw"), files, terms, "default", 1, silent)
    candidates = load_pool(merged, PIVOT).candidates
    routes = {target: route(candidates, row) for row, target in enumerate(candidates.targets)}
    guess, match = routes["tophamiphalie"], routes["phamitolie"]
    assert (guess.method, guess.guesses) == ("with a guess", ["tophamiphalie"])
    assert guess.steps == [["tofamifalia", "", "tophamiphalie"]]
    assert (match.method, match.guesses, match.steps) == ("unique match", [], [])
