"""The weights of termhood before any decision."""

WEIGHTS = {"constant": -5.0, "frequency": 0.8, "rarity": 0.9, "noun": 1.0, "dependence": -2.0}
