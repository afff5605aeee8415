"""The Dictionary page: articles, their editor, checks and downloads."""
