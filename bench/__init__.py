"""The benchmark: `make bench`. It runs the product and a peer in turn, and compares them."""
