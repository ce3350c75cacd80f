"""The rules for names, relators, uniform titles, subjects and references."""

from ..rule import Rule
from . import bodies, names, places, references, relators, responsibility, subjects, titles

RULES = {
    "body": Rule(None, bodies.arrange_body),
    "collective_title": Rule(titles.tell_extent, titles.place_collection),
    "family": Rule(bodies.divide_family, bodies.qualify_family),
    "forenames": Rule(names.expand_initials, names.add_initials),
    "note_use": Rule(references.indicate_use, references.check_use),
    "person": Rule(names.split_name, names.join_name),
    "place_role": Rule(places.indicate_role, places.name_role),
    "term_qualifier": Rule(subjects.bracket_qualifier, None),
    "relationship": Rule(references.to_unimarc, references.to_marc21),
    "relators": Rule(relators.to_numbers, relators.to_codes),
    "responsibility": Rule(responsibility.choose, responsibility.check, checks_tag=True),
    "scheme": Rule(subjects.rename_scheme, subjects.rename_scheme),
    "serial_number": Rule(titles.find_serial_numbers, None),
    "thesaurus": Rule(subjects.name_thesaurus, subjects.indicate_thesaurus),
    "uniform_title": Rule(titles.check_role, titles.choose_role),
}
