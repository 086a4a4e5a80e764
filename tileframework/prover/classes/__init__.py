"""The claims that the residue-class theorem proves, and its bijection."""
