import doctest
from fractions import Fraction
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


def test_the_page_on_own_attacks_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = (PACKAGE / "../../docs/own-attack.md").read_text().split("```python\n")[1:]
    exec("\n".join(block.partition("```")[0] for block in blocks), {})
    plot = (tmp_path / "mine.svg").read_text()
    assert "mine" in plot and "beam" in plot


def test_the_tutorial_runs():
    notebook = nbformat.read(PACKAGE / "tutorial.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    kinds = {kind for output in outputs for kind in output.get("data", {})}
    assert {"text/latex", "image/svg+xml"} <= kinds
    assert any("Eve has the key: True" in output.get("text", "") for output in outputs)
