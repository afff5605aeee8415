"""The spelling correspondences of cognates, learned from word pairs, and guesses made with them."""
