"""Keep from analysis what is not language: markup, code, idle capitals and untranslated text."""
