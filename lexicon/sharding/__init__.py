"""Work on a corpus a shard at a time, here or on a cluster, and add up the shards' tables."""
