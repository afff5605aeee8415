"""Inflection without a library for the language: from word lists, tables and the text itself."""
