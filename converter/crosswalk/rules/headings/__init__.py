"""The rules for names, relators, subjects and references."""

from ..rule import Rule
from . import names, references, relators, subjects

RULES = {
    "forenames": Rule(names.expand_initials, names.add_initials),
    "note_use": Rule(references.indicate_use, references.check_use),
    "person": Rule(names.split_name, names.join_name),
    "relationship": Rule(references.to_unimarc, references.to_marc21),
    "relators": Rule(relators.to_numbers, relators.to_codes),
    "responsibility": Rule(
        relators.choose_responsibility, relators.check_responsibility, checks_tag=True
    ),
    "scheme": Rule(subjects.rename_scheme, subjects.rename_scheme),
    "thesaurus": Rule(subjects.name_thesaurus, subjects.indicate_thesaurus),
}
