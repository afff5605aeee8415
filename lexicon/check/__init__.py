"""Check translations against a glossary, and a memory against itself. Plain data in and out."""
