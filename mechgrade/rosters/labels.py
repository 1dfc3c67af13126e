"""The words of rows that list nobody: totals, groups' headings, titles and signatures."""

import re
from functools import lru_cache

from mechgrade.rosters import statuses
from mechgrade.rosters.vocabulary import Vocabulary, plain

_SUMMARY = Vocabulary(
    """total totals subtotal* count headcount class_size average* avg median maximum minimum highest lowest
    std stdev deviation variance points possible weight* weightage out_of percent* date dates deadline
    due_date posting muted number_of no_of strength summary statistics max_marks max_score full_marks end
    nothing_follows present absent pass_rate passed failed marks_available continued signature sign
    prepared submitted checked approved noted verified certified printed generated exported records rows
    totales promedio puntos puntuacion fecha firma pontos assinatura moyenne effectif summe gesamt* anzahl
    durchschnitt mittelwert punkte datum unterschrift totale punti totaal gemiddelde punten jumlah rata
    toplam ortalama* jumla razem итого всего среднее дата баллы tổng_số المجموع รวม 合计 合計 总计 總計
    小计 共计 平均 人数 人數 总分 满分 最高分 最低分 日期 签名 签字 합계 평균"""
)
_GROUP = Vocabulary(
    """male males female females boys girls men women ladies gentlemen group section batch team division
    lab tutorial class cohort year semester level shift morning afternoon evening lateral_entry repeaters
    students undergraduate* postgraduate* graduates monday tuesday wednesday thursday friday saturday
    hombres mujeres varones masculino femenino feminino grupo seccion turma turno equipo comision paralelo
    groupe garcons filles hommes femmes gruppe gruppo groep kelas kelompok laki perempuan lalaki babae
    группа nhóm 男生 女生"""
)
_JOINING = Vocabulary(
    """grand overall course student number no of the by in per and as on to list report score* mark marks
    grade* standard dev manual enrolled registered first second third fourth final st nd rd th i ii iii iv
    max min mean sum de del la los alumnos estudiantes inscritos general posibles possibles possiveis
    alunos mögliche teilnehme* sinh_vien so cộng 分 人 名 学生 总 班级"""
)
_NEVER_IN_A_NAME = Vocabulary(
    """totals subtotal average* median percentage possible signature updated attendance students team
    group batch section semester classroom promedio moyenne durchschnitt* ortalama* jumlah paraf grupo
    equipo groupe gruppe kelompok unidentified"""
)
_STATISTIC = Vocabulary("max min mean sum mode media data marks range sd high low")
_TITLE = Vocabulary(
    """list roster register course students section group batch department dept faculty school_of college
    university institute mechanics materials engineering bsc b_tech report exported generated printed
    downloaded prepared_by confidential copyright signature note notes end_of nothing_follows semester
    lista listado universidad facultad ingenieria curso liste 名单 大学 学院 学期 课程"""
)
_NUMBERED_IN_CHINESE = re.compile(r"第?[\d一二三四五六七八九十]+[组組班]|.{2,}\d+班|共 ?\d+ ?[人名]")


def is_summary(text: str) -> bool:
    return _SUMMARY.is_in(text) and _has_no_other_words(text)


@lru_cache(maxsize=1024)
def is_label(text: str) -> bool:
    """Wholly such words, so that "Class average" is one and "Test Male" is not."""
    if _NUMBERED_IN_CHINESE.fullmatch(text[:50]):
        return True
    if _SUMMARY.is_in(text) or _GROUP.is_in(text):
        return _has_no_other_words(text)
    # "Student 01" stands for a name.
    return statuses.is_term(text) and not re.fullmatch(r"\w+ \d+|\d+ \w+", text)


def is_not_a_name(text: str) -> bool:
    is_count = "=" in text or plain(text).startswith(("total ", "number of ", "no of "))
    return is_count or _NEVER_IN_A_NAME.is_in(text)


def may_be_statistic(text: str) -> bool:
    """These are names too."""
    return _STATISTIC.covers(text)


def is_title(text: str) -> bool:
    """For a cell that stands alone in its row."""
    is_sentence = len(plain(text).split()) > 8
    return is_sentence or bool(re.search(r"[:：=©]|^[#*(\[\d]|\d{4}", text)) or _TITLE.is_in(text)


def _has_no_other_words(text: str) -> bool:
    rest = _JOINING.removed_from(_GROUP.removed_from(_SUMMARY.removed_from(text)))
    return all(len(word) == 1 and word.isascii() for word in rest.split() if not word.isdecimal())
