"""Networks, and the ways to count their walks. Nothing here knows any geometry."""
