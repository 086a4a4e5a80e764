"""From a problem to its network. Only this package knows any geometry."""
