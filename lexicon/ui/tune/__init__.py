"""The Tune page: the threshold, bulk acceptance and the paper's analyses."""
