"""Plugins, the families of tiles that they provide, and the expressions that name them."""
