"""The interface for programs: `Converter`, `read`, `Writer`, `check`, and the way to pymarc."""
