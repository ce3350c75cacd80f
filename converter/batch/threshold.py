"""The failure threshold of an unattended run."""

from typing import NamedTuple

from ..errors import MarcbridgeError, OptionError


class Threshold(NamedTuple):
    """How many rejected records a run may have: a number, or a percentage of those read."""

    most: float
    is_percentage: bool

    @classmethod
    def parse(cls, text: int | str) -> "Threshold":
        """From `10` or `0.5%`."""
        number = str(text).removesuffix("%")
        is_percentage = number != str(text)
        digits = number.replace(".", "", 1) if is_percentage else number
        if not digits.isdecimal():
            raise OptionError(f"--max-rejected takes a number or a percentage (0.5%), not {text}")
        return cls(float(number), is_percentage)

    def enforce(self, read: int, rejected: int, *, at_end: bool) -> None:
        """A number is judged as the run goes, a percentage when all records are read."""
        if self.is_percentage:
            passed = at_end and 100 * rejected > self.most * read
        else:
            passed = rejected > self.most
        if passed:
            raise MarcbridgeError(
                f"{rejected:,} of {read:,} records were rejected, more than --max-rejected "
                f"{self.most:g}{'%' * self.is_percentage} allows. The run is abandoned."
            )
