"""The table engine, its structural rules, and keeping in 886."""
