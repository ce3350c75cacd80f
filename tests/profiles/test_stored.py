"""The example profiles of release 0.1 go on working. Never edit their fixtures."""

from pathlib import Path

from crosswalk.rows import M, R, U, gives, same

PROFILES = Path(__file__).parents[2] / "fixtures" / "profiles_of_0.1"


def test_the_koha_example_maps_items_and_local_subjects():
    profile = PROFILES / "koha.toml"
    same("952 ##$aMAIN$o891 TOL$p0012$yBK", "995 ##$bMAIN$k891 TOL$f0012$rBK", U, profile=profile)
    gives("690 ##$aMills", "606 ##$aMills$2local", M, U, kept=True, profile=profile)


def test_the_rusmarc_example_maps_indicators_and_institutions():
    profile = PROFILES / "rusmarc-library.toml"
    same("691 2#$aМельницы$zТверь", "699 1#$aМельницы$yТверь", R, profile=profile)
    same("852 ##$aXxDemo$j96-5", "852 ##$aDEMO$j96-5", R, profile=profile)
