"""Who is a co-author, when a name has no relator."""

import pytest
from crosswalk.rows import M, R, U
from lines import convert

GUESSED = "responsibility-guessed"


def converted(statement, name, target=R):
    return convert([f"245 00$aTitle /$c{statement}", name], M, target)


@pytest.mark.parametrize(
    ("statement", "name"),
    [
        ("Ann Reed and Tom Lee.", "700 1#$aLee, Tom."),
        ("written by A. Reed, T.S. Lee ; edited by Jo Ash.", "700 1#$aLee, Tom Sam,$d1950-"),
        ("[by] Ann Reed [and] Ed Lee ... [et al.].", "700 1#$aLee, Ed."),
        ("Ann Reed and Tom Lee, with illustrations by Jo Ash.", "700 1#$aLee, Tom."),
        ("par Anne Roy et Émile Lefèvre.", "700 1#$aLefevre, Emile."),
        ("von Anna Ried und Otto von Berg.", "700 1#$aBerg, Otto von."),
        ("А. И. Орлова, П. С. Сомов ; под ред. В. Лосева.", "700 1#$aСомов, Пётр Сергеевич."),
        ("taʼlīf Ṭāhā Ḥasan wa-Aḥmad al-Subkī.", "700 1#$aSubkī, Aḥmad."),
        ("Wang Yi, Chen Zhen zhu.", "700 1#$aChen, Zhen."),
        ("王一, 陈真著.", "700 1#$a陈真."),
        ("Ann Reed and the Harbour Institute.", "710 2#$aHarbour Institute (Eastport)"),
    ],
)
@pytest.mark.parametrize("target", [R, U])
def test_a_name_in_the_first_statement_with_no_other_role_is_a_co_author(statement, name, target):
    outcome = converted(statement, name, target)
    assert outcome.lines("7")[0][:3] == name[:2] + "1"
    assert outcome.codes(name[:3]) == [GUESSED]


@pytest.mark.parametrize(
    ("statement", "name"),
    [
        ("Ann Reed.", "700 1#$aLee, Tom."),
        ("Ann Reed ; Tom Lee.", "700 1#$aLee, Tom."),
        ("Ann Lee ; translated by Tom Lee.", "700 1#$aLee, Tom."),
        ("edited by Ann Reed and Tom Lee.", "700 1#$aLee, Tom."),
        ("Ed. by Tom Lee.", "700 1#$aLee, Tom."),
        ("Drawings by Tom Lee.", "700 1#$aLee, Tom."),
        ("Ann Reed, illustrated by Tom Lee.", "700 1#$aLee, Tom."),
        ("Tom Lee, Ann Reed, editors.", "700 1#$aLee, Tom."),
        ("Tom Lee (Hrsg.).", "700 1#$aLee, Tom."),
        ("Herausgeber: Tom Lee.", "700 1#$aLee, Tom."),
        ("a cura di Anna Neri.", "700 1#$aNeri, Anna."),
        ("toimittanut Anna Laine.", "700 1#$aLaine, Anna."),
        ("[Сост. П. С. Сомов].", "700 1#$aСомов, П. С."),
        ("Wang Yi, Chen Zhen zhu bian.", "700 1#$aChen, Zhen."),
        ("陈真主编.", "700 1#$a陈真."),
        ("تحقيق أحمد صقر.", "700 1#$aصقر، أحمد."),
        ("issued by the Harbour Institute.", "710 2#$aHarbour Institute."),
        ("Harbour Institute.", "710 2#$aHarbour Institute.$bLibrary."),
        ("Ann Reed.", "700 3#$aOrlov family."),
    ],
)
def test_any_other_name_is_secondary(statement, name):
    outcome = converted(statement, name)
    assert outcome.lines("7")[0][2] == "2"
    assert outcome.codes(name[:3]) == []


def test_a_relator_decides_before_the_statement():
    outcome = converted("Ann Reed and Tom Lee.", "700 1#$aLee, T.$4ill")
    assert outcome.lines("7") == ["702 #1$aLee$bT.$4440"]


def test_the_author_of_another_work_is_not_looked_for():
    assert GUESSED not in converted("Tom Lee.", "700 12$aLee, Tom.$tPoems.").codes()


def test_a_second_main_entry_is_a_co_author():
    outcome = convert(["100 1#$aReed, A.", "100 1#$aLee, T."], M, R)
    assert outcome.lines("7") == ["700 #1$aReed$bA.", "701 #1$aLee$bT."]


@pytest.mark.parametrize(
    ("statement", "tag", "kept"),
    [
        ("$fП. Сомов", "701", []),
        ("$fП. Сомов", "702", ["702"]),
        ("$fА. Орлов$gпер. П. Сомов", "701", ["701"]),
        ("$fА. Орлов$gпер. П. Сомов", "702", []),
    ],
)
def test_a_name_is_kept_only_if_the_statement_would_give_it_the_other_tag(statement, tag, kept):
    name = f"{tag} #1$aСомов$bП."
    outcome = convert([f"200 1#$aЗима{statement}", name], R, M)
    assert [own for own in outcome.kept if own[0] == "7"] == kept
    assert outcome.back().lines("7") == [name]


@pytest.mark.parametrize(
    ("later", "tag"),
    [
        ("author, Tom Lee", "701"),
        ("written by Tom Lee", "701"),
        ("Tom Lee", "702"),
        ("translated from the author's text by Tom Lee", "702"),
        ("авт. предисл. Tom Lee", "702"),
    ],
)
def test_a_later_statement_counts_if_it_says_author(later, tag):
    outcome = converted(f"illustrator, Ann Reed ; {later}.", "700 1#$aLee, T.")
    assert outcome.lines("7") == [f"{tag} #1$aLee$bT."]


@pytest.mark.parametrize(
    ("title", "tag"),
    [
        ("$aEbb$b[by] A. Reed and T. Lee.", "701"),
        ("$aEbb / A. Reed, T. Lee.", "701"),
        ("$aEbb / ed. by T. Lee.", "702"),
        ("$aEbb :$bLetters to T. Lee.", "702"),
    ],
)
def test_a_statement_may_stand_in_the_subfield_before(title, tag):
    outcome = convert([f"245 00{title}", "700 1#$aLee, T."], M, R)
    assert outcome.lines("7") == [f"{tag} #1$aLee$bT."]
