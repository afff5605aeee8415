"""Dutch."""

from lexicon.text.analysers import Analyser
from lexicon.text.languages.germanic import GRAMMAR, analyse_dutch

ANALYSER = Analyser(analyse_dutch, GRAMMAR, packages=["hanta", "simplemma"])
