"""The Label page, and the card that Tune and Pivot borrow from it."""
