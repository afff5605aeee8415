"""The strings of software, of which two files are paired by key."""
