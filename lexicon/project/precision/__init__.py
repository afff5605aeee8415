"""How many of the undecided candidates are right: an estimate, and the checks that certify it."""
