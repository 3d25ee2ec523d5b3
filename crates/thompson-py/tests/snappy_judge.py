"""Has SnapPy identify the PD codes on standard input, and prints how many it did."""

import json
import sys

# SnapPy would take the few parts of Sage that other tests install for all of it.
sys.modules["sage"] = None

import snappy  # noqa: E402


def floer(link):
    homology = link.knot_floer_homology()
    return sorted((abs(grade), rank) for (grade, _), rank in homology["ranks"].items())


def judge(row, pd):
    link, name = snappy.Link(pd), row["link"].split()[0]
    assert len(link.link_components) == row["components"]
    assert len(link.crossings) == len(pd)
    if name == "Hopf":
        assert abs(link.linking_number()) == 1
    link.simplify("global")
    if name in ("unknot", "2-component"):
        assert not link.crossings and link.unlinked_unknot_components == row["components"]
    elif name == "Hopf":
        assert len(link.crossings) == 2
    elif name in ("3_1", "5_1", "8_19", "10_124"):
        # Torus knots are not hyperbolic. Their Jones polynomials have the sign of their hand.
        assert floer(link) == floer(snappy.Link(name))
        assert (link.knot_floer_homology()["tau"] > 0) == ("t^-" not in row["jones"])
    else:
        assert link.exterior().is_isometric_to(snappy.Manifold(name))


links = json.load(sys.stdin)
for row, pd in links:
    print(row["word"], file=sys.stderr)
    judge(row, pd)
trefoil = snappy.Link(links[0][1])
trefoil.simplify("global")
assert [crossing.sign for crossing in trefoil.crossings] == [1, 1, 1]
print(len(links))
