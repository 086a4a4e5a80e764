"""Metatiles, proved recurrences and exact counts for tilings of a board.

>>> import tileframework as tf
>>> tf.count("square + fence(1,1)", 100)
414733676044142633476
"""

import lazy_loader

__version__ = "0.2.0"

# The public names are those in __init__.pyi. Each is imported on first use, so that nothing pays
# for gRPC or Dask unless it must.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
