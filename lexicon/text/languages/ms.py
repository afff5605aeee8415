"""Malay, which builds its words as Indonesian does."""

from lexicon.text.languages.id import malay_analyser

ANALYSER = malay_analyser("ms")
