"""Files as people save them: tiles, plugins and batches."""
