"""What a run adds up to, and the folder that `--report` fills as the run goes."""
