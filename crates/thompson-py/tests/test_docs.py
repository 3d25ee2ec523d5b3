import doctest
import re
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import nbclient
import nbformat
import pytest

import thompson_group as tg

PACKAGE = Path(__file__).parents[1]
PAGES = ["python", "protocols"]


def texts():
    yield "module", tg.__doc__
    for name in set(tg.__all__) - {"__version__"}:
        item = getattr(tg, name)
        yield name, item.__doc__
        for member, value in vars(item).items() if isinstance(item, type) else ():
            if not member.startswith("_") and callable(getattr(item, member)):
                yield f"{name}.{member}", getattr(value, "__func__", value).__doc__
    for page in ["README.md", "../../README.md", *(f"../../docs/{name}.md" for name in PAGES)]:
        blocks = (PACKAGE / page).read_text().split("```pycon\n")[1:]
        yield page, "\n".join(block.partition("```")[0] for block in blocks)


@pytest.mark.parametrize(("name", "text"), sorted(texts()), ids=lambda text: str(text)[:20])
def test_everything_is_documented_and_its_examples_run(name, text):
    assert text
    examples = doctest.DocTestParser().get_doctest(
        text, {"tg": tg, "Fraction": Fraction}, name, name, 0
    )
    assert doctest.DocTestRunner().run(examples).failed == 0


def code_of(page):
    blocks = (PACKAGE / "../../docs" / page).read_text().split("```python\n")[1:]
    return "\n".join(block.partition("```")[0] for block in blocks)


def test_the_page_on_own_attacks_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(code_of("own-attack.md"), {})
    plot = (tmp_path / "mine.svg").read_text()
    assert "mine" in plot and "beam" in plot


def test_the_page_on_own_exchanges_runs_when_cut_down(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    made = {}
    exec(code_of("own-exchange.md").replace("trials=100", "trials=3"), made)
    assert "beam on uniform_keys" in (tmp_path / "keys.svg").read_text()
    assert all(row.solved == 3 for row in made["report"].rows if row.method == "structural")
    assert all(a * b == b * a for a in made["A"] for b in made["B"])
    assert {result["stopped"] for result in made["in_v_results"]} == {None, "gave_up"}


def test_the_picture_of_the_structural_attack_has_the_true_graphs():
    def point(pixels):
        """Each interval from 1 - 2^-k to the next such point takes 34 pixels."""
        k, part = divmod(pixels / 34, 1)
        return 1 - (2 - part) / 2 ** (k + 1)

    picture = (PACKAGE / "../../docs/images/structural.svg").read_text()
    graphs = re.findall(r'data-element="(.*?)" points="(.*?)"', picture)
    assert len(graphs) == 5
    for word, points in graphs:
        corners = [[Fraction(n) for n in corner.split(",")] for corner in points.split()]
        middles = [[(a + b) / 2 for a, b in zip(*ends, strict=True)] for ends in pairwise(corners)]
        assert all(tg.Element(word)(point(x)) == point(7 * 34 - y) for x, y in corners + middles)


def test_the_tutorial_runs():
    notebook = nbformat.read(PACKAGE / "tutorial.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    kinds = {kind for output in outputs for kind in output.get("data", {})}
    assert {"text/latex", "image/svg+xml"} <= kinds
    assert any("Eve has the key: True" in output.get("text", "") for output in outputs)
