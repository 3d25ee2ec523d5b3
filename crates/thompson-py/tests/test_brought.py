"""What people bring to Python, and what a call leaves behind."""

import gc
import os
import sys
import warnings
import weakref

import pytest

import thompson_group as tg

RULES = {"0": "11", "10": "0", "11": "10"}


def test_rules_as_a_dict_or_a_list_of_pairs():
    for rules in RULES, list(RULES.items()), [list(rule) for rule in RULES.items()]:
        assert tg.T(rules) == tg.T("c1") == ~tg.T(rules, action="right")
    assert tg.V({"": ""}).is_identity()
    assert tg.growth(2, group="T", by=[RULES]) == [1, 2, 0]
    with pytest.raises(TypeError, match="strings"):
        tg.V({0: 1, 1: 0})
    with pytest.raises(tg.Error, match="is no address"):
        tg.V({"0": "1, 1->0"})


def test_names_for_elements_of_v():
    for c in RULES, "(0 11 10)", tg.T("c1"):
        assert tg.V("c^2 s", generators={"c": c, "s": "pi0"}) == tg.V("c1^2 pi0")


def test_notes_are_warnings():
    with pytest.warns(tg.ReadingWarning, match='action="right"'):
        tg.V("(00 01)(0 10)")
    with pytest.warns(tg.ReadingWarning, match="Guba"):
        assert tg.Element(r"\bar{x}_1") == ~tg.x(1)


def test_an_error_in_a_transcript_has_its_place_there():
    with pytest.raises(tg.ParseError) as raised:
        tg.read_transcript("s = 2\nu = x0\nw = x0 ?")
    assert (raised.value.line, raised.value.column) == (3, 8)


def test_a_ball_is_collected_though_its_progress_refers_to_it():
    class Holder:
        def __init__(self):
            self.ball = tg.ball(3, progress=self.tell)

        def tell(self, done, total):
            pass

    alive = weakref.ref(Holder())
    gc.collect()
    assert alive() is None


def test_stop_iteration_from_progress_does_not_end_a_ball():
    def stop(done, total):
        raise StopIteration

    with pytest.raises(RuntimeError, match="StopIteration"):
        list(tg.ball(12, progress=stop))


@pytest.mark.skipif(sys.platform != "linux", reason="reads Linux's list of threads")
def test_no_thread_outlives_its_call():
    def running():
        """A thread that has been joined may be listed a moment longer, marked as exiting."""
        exiting, count = 4, 0
        for thread in os.listdir("/proc/self/task"):
            try:
                with open(f"/proc/self/task/{thread}/stat") as status:
                    count += not int(status.read().rsplit(")")[-1].split()[6]) & exiting
            except OSError:
                pass
        return count

    before = running()
    for _ in range(50):
        tg.growth(6, jobs=8)
        assert running() <= before
        list(tg.ball(2, jobs=8))
        tg.Element("x0^5000")
        assert running() <= before


def test_each_text_gets_a_warning_of_its_own():
    with warnings.catch_warnings(record=True) as shown:
        warnings.simplefilter("default")
        for text in "[x0, x1]", "[x0 x2, x1 x2]":
            tg.Subgroup(text)
    assert len(shown) == 2
