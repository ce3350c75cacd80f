"""RUSMARC to UNIMARC and back, with no detour through MARC 21."""

import pytest
from crosswalk.rows import R, U, gives
from lines import convert


def both_ways(rusmarc, unimarc):
    gives(rusmarc, unimarc, R, U, kept=False)
    gives(unimarc, rusmarc, U, R, kept=False)


def test_initials_become_forenames_in_names_and_subjects():
    both_ways("702 #1$aОрлов$bП. А.$gПётр Андреевич$4340", "702 #1$aОрлов$bПётр Андреевич$4340")
    both_ways("600 #1$aОрлов$bП.$gПётр$xПисьма$2nlr_sh", "600 #1$aОрлов$bПётр$xПисьма$2nlr_sh")


def test_embedded_fields_become_standard_subfields():
    both_ways("461 #0$1001b9$12001#$aСочинения$vТ. 2", "461 #0$0b9$tСочинения$vТ. 2")
    both_ways(
        "452 #1$12001#$aЗима$eстихи$1210##$aМосква$cНаука$d1982",
        "452 #1$tЗима$oстихи$cМосква$nНаука$d1982",
    )


@pytest.mark.parametrize(
    "field",
    [
        "200 1#$aЗима$bТекст$dWinter$zeng",
        "311 ##$aПрил. к журн.",
        "330 ##$aСтихи",
        "686 ##$aЧ515$vLBC/M$2rubbk",
        "010 ##$a5-02-013850-9$bв пер.",
        "801 #0$aRU$bNLR$c20240102$gRCR",
        "999 ##$aместное",
    ],
)
def test_what_marc_21_would_blur_passes_unchanged(field):
    both_ways(field, field)


def test_a_name_in_another_script_is_790_in_rusmarc_and_a_repeated_field_in_unimarc():
    both_ways(
        ["700 #1$6z01790$7ca$aОрлов$bП.", "790 #1$6z01700$7ba$aOrlov$bP."],
        ["700 #1$6a01$7ca$aОрлов$bП.", "700 #1$6a01$7ba$aOrlov$bP."],
    )


def test_an_unlinked_variant_name_is_an_added_entry_and_comes_back():
    outcome = gives("790 #1$aПешков$bА.", "702 #1$aПешков$bА.", R, U, kept=True)
    assert outcome.back().lines("7") == ["790 #1$aПешков$bА."]


def test_fields_that_rusmarc_lacks_have_near_homes_and_are_kept():
    gives("410 #0$tClassics$v12", "461 #0$12001#$aClassics$v12", U, R, kept=True)
    gives("214 #0$aParis$cSeuil$d2020", "210 ##$aParis$cSeuil$d2020", U, R, kept=True)
    gives("332 ##$aOrlov papers", "300 ##$aOrlov papers", U, R, kept=True)


def test_a_russian_location_is_852_in_unimarc():
    gives("899 ##$aNLR$j97-4/119", "852 ##$aNLR$j97-4/119", R, U)


def test_a_print_run_is_not_lost_in_unimarc():
    field = "010 ##$a5-02-013850-9$91000 экз."
    assert convert(field, R, U).back().lines("010") == [field]


@pytest.mark.parametrize("target", [R, U])
def test_a_100_that_is_not_coded_data_is_not_overwritten(target):
    general = "100 ##$aSee the card catalogue for the dates of this set"
    assert convert(general, R, target).lines("100") == [general]


def test_an_indicator_that_the_target_does_not_define_is_not_copied():
    gives("517 10$aLe Nord", "517 1#$aLe Nord", U, R, kept=False)
    gives("530 ##$aNord", "530 |#$aNord", U, R, kept=False)


def test_marks_typed_between_subfields_come_off():
    gives(
        "200 1#$aNord :$eessais =$eessays /$fA. Reed",
        "200 1#$aNord$eessais$e= essays$fA. Reed",
        U,
        R,
    )


def test_the_work_of_another_author_is_423_in_rusmarc():
    rusmarc = ["200 1#$aЗима$fП. Орлов", "423 #0$12001#$aЛето$fА. Рид"]
    gives("200 1#$aЗима$fП. Орлов$cЛето$fА. Рид", rusmarc, U, R, kept=True)


def test_the_dates_of_a_collection_continue_its_title_in_unimarc():
    gives("200 1#$aПисьма$j1901-1917", "200 1#$aПисьма, 1901-1917", R, U, kept=True)


def test_a_note_on_the_edition_is_not_the_date_of_foundation_in_rusmarc():
    gives("305 ##$aRééd.", "300 ##$aRééd.", U, R, kept=True)
