"""From a sequence back to the tiles that it counts."""
