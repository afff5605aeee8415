"""The Lexicon Interchange Format of FieldWorks and WeSay."""
