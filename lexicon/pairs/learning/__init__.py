"""Learning from decisions: the SVM, active learning and estimates of precision."""
