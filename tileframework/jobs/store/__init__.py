"""What the database holds: plugins, and batches from their intake to their results."""
