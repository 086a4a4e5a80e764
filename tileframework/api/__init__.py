"""The Python interface: the same methods, answered in this process or by a service."""
