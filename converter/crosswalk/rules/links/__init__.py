"""The rules for linking fields, and for a name with a title."""

from ..rule import Rule
from . import linking, works

RULES = {
    "cited_work": Rule(works.cite_work, None),
    "host": Rule(linking.choose_host, linking.check_host, checks_tag=True),
    "link": Rule(linking.write_link, linking.read_link),
    "technique": Rule(linking.change_technique, linking.change_technique),
    "work": Rule(works.to_unimarc, works.to_marc21),
    "work_technique": Rule(works.change_technique, works.change_technique),
}
