"""From an item as it is written to work that can be done anywhere: parsed, then expanded."""
