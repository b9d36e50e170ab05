"""The manual's Python and the example notebook, as printed."""

import re
from pathlib import Path

import pytest

pytestmark = pytest.mark.once

ROOT = Path(__file__).resolve().parents[3]
SNIPPET = re.compile(r"^```python\n(.*?)^```", re.DOTALL | re.MULTILINE)
PAGES = [
    p for p in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if "```python" in p.read_text()
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_snippets_of_a_page_run_in_turn(page, spark, output):
    snippets = SNIPPET.findall(page.read_text())
    names = {"spark": spark.newSession()}

    assert len(snippets) == page.read_text().count("```python")
    for snippet in snippets:
        exec(compile(snippet, page.name, "exec"), names)


def test_the_sql_for_the_data_source_gives_the_printed_rows(spark):
    page = (ROOT / "docs/notebooks.md").read_text()
    script, printed = re.search(
        r"```sql\n(CREATE.*?)```\n\n```text\n(.*?)```", page, re.DOTALL
    ).groups()

    rows = [spark.sql(statement).collect() for statement in script.strip("\n;").split(";")][-1]

    assert [list(map(str, row)) for row in rows] == [
        line.split() for line in printed.splitlines()[1:]
    ]


def test_the_notebook_runs_in_a_kernel_that_starts_its_own_quiet_spark(tmp_path):
    import nbclient
    import nbformat

    notebook = nbformat.read(ROOT / "docs/example.ipynb", as_version=4)
    (tmp_path / "sample-logs").symlink_to(ROOT / "sample-logs")
    (tmp_path / "docs").mkdir()
    nbclient.execute(notebook, cwd=tmp_path / "docs", timeout=600, kernel_name="python3")

    repairing = next(cell for cell in notebook.cells if "trace_repair.repair(" in cell.source)
    assert [out for out in repairing.outputs if out.output_type == "stream"] == []
    assert repairing.outputs[0].data == {"text/plain": ""}, "the progress, taken away"
    assert repairing.outputs[-1].data["text/html"].startswith("<iframe")
    outputs = [out for cell in notebook.cells for out in cell.get("outputs", [])]
    printed = "".join(out.text for out in outputs if out.get("name") == "stdout")
    alarm, activities = printed.splitlines()
    assert re.fullmatch(r"Quality gate labels=2% tripped: .*label:CR_CHECK.*", alarm)
    assert "Check credit" in activities
    assert "CR_CHECK" not in activities
