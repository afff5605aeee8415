"""The append-only log: actions, verdicts, details, history, and other projects' decisions."""
