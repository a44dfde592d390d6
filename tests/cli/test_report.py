"""`infer --report`, with its page in headless Chromium on local files."""

import json
import re

import pytest
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from .harness import EMULATOR, IS_SANITIZED, ROOT, error, lines, not_on_windows, run

in_browser = pytest.mark.skipif(IS_SANITIZED, reason="the release build writes the same files")

HOSTILE = [
    '</iframe><script>document.title="x"</script>',
    '"><img src=x onerror=alert(1)>',
    "&amp; <b>Poa × 'sp.'",
    "=cmd|<!--</script>",
]


def gene_trees(a="A", b="B", x="X", o="O", count=40):
    a, b, x, o = ("'" + name.replace("'", "''") + "'" for name in (a, b, x, o))
    tree = f"(((({a}:1,{x}:1):2,C:3):1,(({b}:1,{x}:1):2,D:3):1):2,{o}:6);"
    return run("sample", "genetrees", "-n", count, "--coalescent-unit", 0.5, stdin=tree).stdout


def text_of(browser, selector):
    return browser.find_element(By.CSS_SELECTOR, selector).get_attribute("textContent")


def test_its_files_are_what_the_verbs_give(tmp_path):
    genes = tmp_path / "genes.nwk"
    serial = iter(range(10**6))
    genes.write_text(re.sub("[A-Z]", lambda name: f"g{next(serial)}_{name[0]}", gene_trees()))
    folder = tmp_path / "new/report"
    options = ["--species", "suffix", "--drop", "D", "--seed", 3, genes]
    tree = run("infer", *options, "--replicates", 2, "--report", folder).stdout
    assert tree == run("infer", *options, "--replicates", 2).stdout
    assert (folder / "multree.nwk").read_text() == tree
    assert (folder / "network.nwk").read_text() == run("fold", stdin=tree).stdout
    assigned = run("assign", *options, "--tree", folder / "multree.nwk").stdout
    assert (folder / "genes.tsv").read_text() == assigned and "\tg1_" in assigned
    events = [line.split("\t")[:7] for line in (folder / "events.tsv").read_text().splitlines()]
    assert events == [line.split("\t")[:7] for line in lines("events", stdin=tree)]
    assert ">4x<" in (folder / "figure.svg").read_text()
    assert EMULATOR or (folder / "figure.pdf").read_bytes().startswith(b"%PDF")


def test_a_bad_folder_is_found_before_reading(tmp_path):
    (tmp_path / "file").write_text("")
    assert "cannot make this folder" in error("infer", "--report", tmp_path / "file", stdin="((")


@in_browser
@not_on_windows("the name of a file cannot have <")
def test_names_stay_text_and_the_page_works_offline(browser, tmp_path):
    genes = tmp_path / "<i>genes.nwk"
    genes.write_text(gene_trees(*HOSTILE) + "((<u>broken,B),C;\n")
    arguments = ["--skip-invalid", "--outgroup", HOSTILE[3], "--report", tmp_path / "out"]
    run("infer", genes, *arguments, "--seed", 7)
    browser.get_log("performance")
    browser.get((tmp_path / "out/index.html").as_uri())
    sections = [each.get_attribute("id") for each in browser.find_elements(By.TAG_NAME, "section")]
    assert sections == ["answer", "picture", "species", "events", "subgenomes", "inputs", "method"]
    answer = text_of(browser, "#answer")
    assert f"{HOSTILE[2]} is tetraploid" in answer and all(n in answer for n in HOSTILE[:2])
    assert not browser.find_elements(By.CSS_SELECTOR, "script, img, i, u")
    assert re.search(r"1 record was skipped.*<i>genes.nwk:41:", text_of(browser, "#inputs"), re.S)
    assert "--seed 7" in text_of(browser, "#method pre")
    bars = browser.find_elements(By.CSS_SELECTOR, "#species .estimate title")
    assert [bar.get_attribute("textContent") for bar in bars[:2]] == [
        "40 trees with 2",
        "40 trees with 1",
    ]
    better, worse = re.search(
        r"Then (\d+) of 40 .*?(\d+) worse", text_of(browser, "#events")
    ).groups()
    assert int(better) < 4 and int(worse) > 30
    for link in browser.find_elements(By.TAG_NAME, "a"):
        assert (tmp_path / "out" / link.text).is_file()
    browser.switch_to.frame(0)
    WebDriverWait(browser, 20).until(lambda _: browser.find_elements(By.CSS_SELECTOR, ".pane text"))
    drawn = {e.get_attribute("textContent") for e in browser.find_elements(By.CSS_SELECTOR, "text")}
    assert set(HOSTILE) <= drawn and not browser.find_elements(By.TAG_NAME, "img")
    browser.switch_to.default_content()
    assert browser.title == "mulfold report" and browser.get_log("browser") == []
    messages = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    urls = [m["params"]["request"]["url"] for m in messages if "request" in m["params"]]
    assert urls and all(url.startswith(("file:", "data:")) for url in urls)


@in_browser
def test_doubts_stand_beside_the_answer(browser, tmp_path):
    genes = run("sample", "genetrees", "-n", 100, stdin="((((X,X),A),B),(C,O));").stdout
    run("infer", "--report", tmp_path, stdin=genes)
    browser.get((tmp_path / "index.html").as_uri())
    assert "X (unsure) is tetraploid" in text_of(browser, "#answer")
    assert "alleles" in text_of(browser, "#doubts")


@in_browser
def test_the_tutorials_report_is_current(tmp_path):
    page = (ROOT / "docs/tutorial.md").read_text()
    [script] = re.findall(r"```sh\n(mulfold sample genetrees .*?)```", page, re.S)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    for command in script.replace("\\\n", "").splitlines():
        run(*command.split()[1:], cwd=tmp_path)
    answers = [
        re.search('id="answer".*?</section>', path.read_text(), re.S)[0]
        for path in (tmp_path / "report/index.html", ROOT / "docs/report.html")
    ]
    assert answers[0] == answers[1], "copy report/index.html, and renew docs/report.png"
    truth = run("canon", ROOT / "examples/goatgrasses.nwk").stdout
    assert run("canon", tmp_path / "report/multree.nwk").stdout == truth
