"""Convert library records between MARC 21, RUSMARC and UNIMARC."""
