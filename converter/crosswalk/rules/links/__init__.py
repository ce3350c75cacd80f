"""The rules for linking fields and series, and for a name with a title."""

from ..rule import Rule
from . import levels, linking, series, works

RULES = {
    "cited_work": Rule(works.cite_work, None),
    "constituent": Rule(levels.choose_constituent, levels.check_constituent),
    "host": Rule(levels.choose_host, levels.check_host, checks_tag=True),
    "link": Rule(linking.write_link, linking.read_link),
    "link_as_note": Rule(None, linking.as_note),
    "main_work": Rule(works.divide_main_entry, None),
    "reproduction": Rule(None, linking.tell_other_form),
    "series_entry": Rule(series.gather_title, series.to_added_entry),
    "series_statement": Rule(None, series.order_statement),
    "technique": Rule(linking.change_technique, linking.change_technique),
    "work": Rule(works.to_unimarc, works.to_marc21),
    "work_technique": Rule(works.change_technique, works.change_technique),
}
