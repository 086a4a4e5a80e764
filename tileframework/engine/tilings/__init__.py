"""The tilings themselves: words, metatiles, lists, ranks and samples."""
