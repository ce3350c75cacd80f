"""Assertions that read as a row of the crosswalk: these fields there are those fields here.

Only the tags that a test shows are compared. Every conversion must also come back exactly under
`keep="exact"`.
"""

from lines import convert, lines_of, spelled

M, R, U = "marc21", "rusmarc", "unimarc"


def gives(given, wanted, source, target, kept=None, **options):
    """One way. `kept` says whether the first field must be in 886; None leaves that open."""
    outcome = convert(given, source, target, **options)
    wanted = sorted(spelled(wanted), key=lambda line: line[:3])
    got = outcome.lines(*(line[:3] for line in wanted))
    assert got == wanted, f"{source} to {target} gives {got}, not {wanted}"
    if kept is not None:
        tag = lines_of(given)[0][:3]
        assert (tag in outcome.kept) is kept, f"886 has {outcome.kept}: {outcome.codes(tag)}"
    exact = convert(given, source, target, **options, keep="exact")
    assert exact.returns_exactly(), f"{source} via {target} comes back as {exact.back().lines()}"
    return outcome


def from_marc21(marc21, other, dialect=None, **options):
    """To one dialect, or to each."""
    for target in [dialect] if dialect else [R, U]:
        gives(marc21, other, M, target, **options)


def to_marc21(other, marc21, dialect=None, **options):
    """From one dialect, or from each."""
    for source in [dialect] if dialect else [R, U]:
        gives(other, marc21, source, M, **options)


def same(marc21, other, dialect=None, **options):
    """Each gives the other, with no help from 886."""
    from_marc21(marc21, other, dialect, kept=False, **options)
    to_marc21(other, marc21, dialect, kept=False, **options)


def only_kept(field, source, target, **options):
    """The field goes to 886, is reported, and is restored on the way back."""
    outcome = convert(field, source, target, **options)
    assert field[:3] in outcome.kept
    assert "field-unmapped" in outcome.codes(field[:3])
    assert outcome.back().lines(field[:3]) == spelled(field)
