"""The identity language and its prover."""
