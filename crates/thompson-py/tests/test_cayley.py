from concurrent.futures import ThreadPoolExecutor

import pytest

import thompson_group as tg

# Elvey Price and Guttmann, arXiv 1706.07571.
RETURNS = [1, 4, 28, 232, 2092, 19884, 196096, 1988452, 20612364, 217561120, 2331456068]


def plain_search(generators: list[tg.Element], radius: int) -> dict[tg.Element, int]:
    distance = {tg.Element(): 0}
    for length in range(1, radius + 1):
        for g in list(distance):
            for x in generators:
                distance.setdefault(g * x, length)
                distance.setdefault(g / x, length)
    return distance


@pytest.mark.parametrize("by", [["x0", "x1", "x2"], ["x70", "x0 x1^-1"], []])
def test_a_walk_is_a_plain_search(by: list[str]) -> None:
    distance = plain_search([tg.Element(word) for word in by], 4)
    ball = list(tg.ball(4, by=by, jobs=3))
    assert dict(ball) == distance and len(ball) == len(distance)
    assert tg.growth(4, by=by) == [list(distance.values()).count(n) for n in range(5)]


def test_a_refusal_keeps_the_terms() -> None:
    assert tg.returns(20)[::2] == RETURNS
    with pytest.raises(tg.LimitError, match="max_memory") as refusal:
        tg.returns(99, max_memory=100_000)
    terms = refusal.value.terms
    assert terms and len(terms) > 12 and terms[::2] == RETURNS[: (len(terms) + 1) // 2]
    with pytest.raises(tg.LimitError, match="max_memory"):
        all(tg.ball(99, max_memory=100_000))
    with pytest.raises(tg.Error, match="needs by"):
        tg.growth(3, max_memory=1)


def test_a_stopped_walk_loses_nothing() -> None:
    stops = [KeyError() for _ in range(6)]

    def stop(done: int, total: int | None) -> None:
        if stops:
            raise stops.pop()

    with pytest.raises(KeyError) as stopped:
        tg.returns(99, progress=stop)
    assert vars(stopped.value)["terms"][:5] == [1, 0, 4, 0, 28]

    ball, found = tg.ball(8, progress=stop), []
    while len(found) < sum(tg.growth(8)):
        try:
            found.append(next(ball))
        except KeyError:
            continue
    assert not stops and found == list(tg.ball(8)) and next(ball, None) is None


def test_threads_share_one_ball() -> None:
    with ThreadPoolExecutor(3) as pool:
        shares = list(pool.map(list, [tg.ball(9)] * 3))
    assert sorted(found for share in shares for found in share) == sorted(tg.ball(9))


@pytest.mark.parametrize("by", ["x0, x1", "[x0,x1]", "<x0, x1>", tg.Subgroup(["x0", "x1"])])
def test_generators_are_a_list_as_in_the_command(by):
    assert tg.growth(3, by=by) == tg.growth(3, by=by, group="V") == [1, 4, 12, 36]


@pytest.mark.parametrize("group", [tg.T, tg.V])
def test_a_ball_in_a_larger_group(group):
    letters = [group(word) for word in ["x0", "x0^-1", "c1", "c1^-1"]]
    expected = {g * h: 2 for g in letters for h in letters} | dict.fromkeys(letters, 1)
    assert dict(tg.ball(2, group=group.__name__, by="x0, c1")) == expected | {group(): 0}
    with pytest.raises(TypeError, match="group="):
        tg.ball(2, by=letters)
