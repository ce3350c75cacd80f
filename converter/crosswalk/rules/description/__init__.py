"""The rules for titles, numbers and the description."""

from ..rule import Rule
from . import content, numbers, titles

RULES = {
    "authority_number": Rule(numbers.to_own_field, None),
    "content_type": Rule(content.to_code, content.to_term),
    "content_terms": Rule(None, content.from_statement),
    "coordinates": Rule(numbers.lower_hemispheres, numbers.upper_hemispheres),
    "country": Rule(numbers.keep_country, numbers.number_first),
    "entry_element": Rule(titles.expect_entry_element, titles.expect_entry_element),
    "entry_first": Rule(titles.entry_first, None),
    "field_for_each": Rule(numbers.field_for_each, numbers.field_for_each),
    "isbn": Rule(None, numbers.remove_hyphens),
    "key_title": Rule(titles.compare_key_title, None),
    "lccn": Rule(numbers.trim_lccn, None),
    "lccn_with_prefix": Rule(numbers.prefix_lccn, None),
    "national_number": Rule(numbers.name_country, numbers.name_bibliography),
    "non_filing": Rule(titles.mark_non_filing, titles.count_non_filing),
    "projected_date": Rule(numbers.pad_date, numbers.trim_date),
    "title_entry": Rule(titles.make_significant, titles.trace_title),
    "uniform_title": Rule(titles.check_role, titles.choose_role),
}
