"""Digraphs, metatiles, generating functions and terms, as pure functions of any tile set."""
