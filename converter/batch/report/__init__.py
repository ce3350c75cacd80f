"""The folder that `--report` fills, written as the run goes."""

from .folder import files_of_report, open_report

__all__ = ["files_of_report", "open_report"]
