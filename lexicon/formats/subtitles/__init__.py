"""Subtitles, of which two files are paired by time."""
