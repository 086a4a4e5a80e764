"""Work that outlasts a call or must be killable: the data folder, children and batches."""
