"""Keep from analysis what is not language: markup, code, and text that was left untranslated."""
