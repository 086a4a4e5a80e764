"""The residue-class theorem: its premise, the claims that it proves, and its bijection."""
