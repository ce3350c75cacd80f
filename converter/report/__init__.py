"""What a run adds up to, and the folder that `--report` fills as the run goes."""

from .folder import Report, files_of_report, open_report

__all__ = ["Report", "files_of_report", "open_report"]
