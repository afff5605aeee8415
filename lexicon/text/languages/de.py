"""German."""

from lexicon.text.analysers import Analyser
from lexicon.text.languages.germanic import GRAMMAR, analyse_german

ANALYSER = Analyser(analyse_german, GRAMMAR, packages=["hanta", "simplemma"])
