"""From candidates to cards: pools, queues, assignment, learning and thresholds."""
