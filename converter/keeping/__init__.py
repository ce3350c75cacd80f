"""Field 886: what to keep, sealing, restoring, and proving exactness."""
