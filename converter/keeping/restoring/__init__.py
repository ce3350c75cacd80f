"""The way back: a kept original takes the place of its result, unless that has been edited.

The originals are converted forward again, in the context of the record. What they give is looked
for among the record's fields, so no checksum is needed.
"""

from .restorer import Restorer

__all__ = ["Restorer"]
