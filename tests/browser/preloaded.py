"""What every server would import for itself. `forking` has it imported once for them all."""

import gc
import pkgutil
from importlib import import_module

import plotly.graph_objects as go

import lexicon.ui
from lexicon.text.analysers import analyser
from lexicon.text.languages.tags import language_name

LIBRARIES = "pandas", "pyarrow", "scipy.stats", "sklearn.svm", "streamlit.web.cli", "uvicorn"

for name in (*LIBRARIES, "streamlit.emojis", "forking", "lexicon.api.server"):
    import_module(name)
for module in pkgutil.walk_packages(lexicon.ui.__path__, "lexicon.ui."):
    import_module(module.name)
go.Figure([go.Bar(), go.Scatter()]).to_json()  # Plotly loads on first use
analyser("en").analyse(["This loads the tagger."])
language_name("ja")
gc.freeze()
