"""The page, and the SVG's text as really rendered, in headless Chromium on local files."""

import json
import re

import pytest
from PIL import Image
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from .harness import IS_SANITIZED, lines, run, sources
from .pictures import ALL_MARKS, ALL_MARKS_LOOK, FOLDERS_TO_DRAW, ink_apart

pytestmark = pytest.mark.skipif(IS_SANITIZED, reason="the release build writes the same files")

TREE = "((A,B),((B,A),C));"

TEXT_FAULTS = """
const sheet = document.querySelector(".sheet").getBoundingClientRect();
const isInside = (b) => b.left >= sheet.left && b.right <= sheet.right &&
                        b.top >= sheet.top && b.bottom <= sheet.bottom;
const boxes = (selector) => [...document.querySelectorAll(selector)].map(
  (e) => [e.textContent || e.getAttribute("d"), e.getBoundingClientRect()]);
const faults = boxes("text, path").filter(([, b]) => !isInside(b)).map(([t]) => `${t} is cut off`);
const texts = boxes("text");
texts.forEach(([name, a], i) => texts.slice(0, i).forEach(([other, b]) => {
  const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
  const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
  if (across > 0.5 && down > 0.5) faults.push(`${name} overlaps ${other}`);
}));
return [texts.length, faults];
"""


class Page:
    def __init__(self, browser, path):
        self.browser, self.path = browser, path

    def open(self, newick, *args, width=1200):
        run("draw", *args, "-o", self.path, stdin=newick)
        metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        self.browser.get(self.path.as_uri())

    def all(self, selector, pane=None):
        scope = self.browser if pane is None else self.all(".pane")[pane]
        return scope.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector, pane=None):
        (element,) = self.all(selector, pane)
        return element

    def texts(self, selector, pane=None):
        return [element.get_attribute("textContent") for element in self.all(selector, pane)]

    def lit(self):
        return [len(self.all(".glow circle", pane)) for pane in (0, 1)]

    def view(self):
        transform = self.one(".world", 0).get_attribute("transform")
        return [float(number) for number in re.findall(r"-?[\d.]+", transform)]

    def act(self):
        return ActionChains(self.browser, duration=0)

    def point_at(self, element):
        self.act().move_to_element(element).perform()

    def press(self, *keys):
        self.act().send_keys(*keys).perform()


@pytest.fixture
def page(browser, tmp_path):
    """Afterwards, checks that the console is empty and that only the page itself was requested."""
    browser.get("about:blank")
    browser.get_log("browser"), browser.get_log("performance")
    page = Page(browser, tmp_path / "page.html")
    yield page
    assert browser.get_log("browser") == []
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    sent = [e["params"] for e in events if e["method"] == "Network.requestWillBeSent"]
    assert {request["request"]["url"] for request in sent} - {"data:,"} == {page.path.as_uri()}


def test_pointing_lights_the_class_in_both_pictures_and_its_block(page):
    page.open(TREE)
    assert page.texts(".pane h2") == ["MUL-tree", "Folding"]
    assert page.lit() == [0, 0]
    page.point_at(page.all(".target", 0)[1])
    assert page.lit() == [2, 2]
    assert page.texts("#blocks .lit") == ["4{1,2}2"]
    assert page.texts("#blocks .holds") == ["5{3,4}", "6{4,5}"]
    assert "above A, B" in page.one("#status").text
    page.point_at(page.one("h1"))
    assert page.lit() == [0, 0]
    page.point_at(page.all("#blocks button")[1])
    assert page.lit() == [1, 1]
    (name,) = (text for text in page.all(".names text", 1) if text.text == "A")
    page.act().click(name).move_to_element(page.one("h1")).perform()
    assert page.lit() == [2, 1]
    page.press(Keys.ESCAPE)
    assert page.lit() == [0, 0]


def test_the_partition_and_classes_are_those_of_encode_and_check(page):
    newick = "(((1,1),2),((2,(1,1)),3),(3,4));"
    page.open(newick, "--order", "dict")
    blocks = [re.sub(r"^\d+|(?<=\})(?=\d)", "^", text)[1:] for text in page.texts("#blocks button")]
    code = run("encode", "--as", "partition", "--order", "dict", stdin=newick).stdout
    assert "{" + ",".join(blocks) + "}" == code.split()[0]
    header, row = (
        line.split("\t") for line in lines("check", stdin=run("fold", stdin=newick).stdout)
    )
    expected = [f"✓ {name}" for name, value in zip(header, row, strict=True) if value == "yes"]
    assert page.texts("#facts div:first-child .yes") == expected


def test_search(page):
    page.open("((Bé_x,other),(Bé_x,'</script><img src=x>'));")
    page.press("/", "be X")
    assert page.one("#found").text == "1 of 3"
    assert [len(page.all(".matches rect", pane)) for pane in (0, 1)] == [2, 1]
    page.press(Keys.ENTER, Keys.ENTER)
    assert page.one("#found").text == "3 of 3"
    assert len(page.all(".matches .current", 1)) == 1
    page.press("z")
    assert page.one("#found").text == "No match"
    assert not page.all(".matches rect")
    assert "</script><img src=x>" in page.texts(".names text", 0)
    assert not page.all("img")


def test_search_brings_a_far_name_into_view(page):
    page.open("(" + ",".join(f"t{i}" for i in range(300)) + ");")
    page.press("/", "t299")
    frame, name = page.one(".canvas").rect, page.all(".names text")[-1].rect
    assert name["height"] > 9
    assert frame["y"] < name["y"] < frame["y"] + frame["height"] - name["height"]


def test_stepping_and_download(page, tmp_path):
    records = [TREE, "((X,Y),X);", "(P,Q);"]
    page.open("\n".join(records))
    page.one("#next").click()
    assert page.texts(".names text", 0) == list("XYX")
    page.press("]", "]")
    assert page.texts(".names text") == list("PQ")
    assert "no leaf name repeats" in page.one("#remark").text.lower()
    page.press("[")
    behaviour = {"behavior": "allow", "downloadPath": str(tmp_path)}
    page.browser.execute_cdp_cmd("Browser.setDownloadBehavior", behaviour)
    page.one("#download").click()
    saved = tmp_path / "mulfold-2.svg"
    WebDriverWait(page.browser, 60, 0.05).until(lambda _: saved.exists() and saved.stat().st_size)
    assert saved.read_text() == run("draw", "--both", "--to", "svg", stdin=records[1]).stdout


def test_pan_and_zoom_with_the_mouse(page):
    page.open(TREE)
    canvas = page.one(".canvas", 0)
    x, y, scale = page.view()
    page.act().drag_and_drop_by_offset(canvas, 30, -20).perform()
    assert page.view() == pytest.approx([x + 30, y - 20, scale])
    page.act().scroll_from_origin(ScrollOrigin.from_element(canvas), 0, -200).perform()
    WebDriverWait(page.browser, 60, 0.05).until(lambda _: page.view()[2] > scale)
    page.one(".fit", 0).click()
    assert page.view() == [x, y, scale]


def test_the_keyboard_alone(page):
    page.open(TREE)
    x, y, scale = page.view()
    page.press(*[Keys.TAB] * 6, Keys.ARROW_LEFT)
    assert page.view() == pytest.approx([x + 60, y, scale])
    page.press("+")
    assert page.view()[2] > scale
    page.press("0", "j", "j")
    assert page.lit() == [2, 2]
    page.press(*[Keys.TAB] * 5, Keys.ARROW_RIGHT)
    assert page.texts("#blocks .lit") == ["5{3,4}"]


def test_a_narrow_screen_stacks_the_pictures(page):
    page.open(TREE + TREE, width=340)
    first, second = (pane.rect for pane in page.all(".pane"))
    assert second["y"] >= first["y"] + first["height"]
    assert page.browser.execute_script("return document.documentElement.scrollWidth") <= 340
    assert all(name.rect["x"] + name.rect["width"] < 340 for name in page.all(".names text"))


@pytest.mark.parametrize("width", [340, 800, 1200, 1900])
def test_every_class_shows_without_scrolling_its_panel(page, width):
    page.open(TREE, width=width)
    rows, panes = page.all("#facts div"), page.all(".pane")
    assert len(rows) == 2
    for row, pane in zip(rows, reversed(panes), strict=True):
        frame = row.rect
        assert frame["x"] == pytest.approx(pane.rect["x"], abs=1)
        assert pane.rect["height"] >= 280
        for button in (button.rect for button in row.find_elements(By.TAG_NAME, "button")):
            assert button["x"] + button["width"] < frame["x"] + frame["width"]
            assert button["y"] + button["height"] < frame["y"] + frame["height"]
    hidden = (
        "const e = document.querySelector(arguments[0]); return e.scrollHeight - e.clientHeight"
    )
    assert page.browser.execute_script(hidden, "#facts") == 0
    assert width < 1200 or page.browser.execute_script(hidden, "html") == 0


def test_the_page_shows_ploidy_stubs_and_the_legend(page):
    page.open(TREE, "--ploidy", "--stubs", "--color", "A_2=:<img src=x>", "--width", "85mm")
    assert sorted(page.texts(".ploidy text", 1)) == ["2x", "4x", "4x"]
    assert page.texts(".legend text") == ["allopolyploid", "<img src=x>"]
    page.point_at(page.one(".symbol", 1))
    assert page.lit() == [2, 2]
    assert page.one(".stub").get_attribute("d") in [
        path.get_attribute("d") for path in page.all(".glow path", 1)
    ]


def test_a_network_with_a_vast_unfolding_is_shown_alone(page):
    newick = "A"
    for i in range(1, 71):
        newick = f"(({newick})#H{i},#H{i})"
    page.open(newick + ";", "--keep-order")
    assert page.texts(".pane h2") == ["Network"]
    assert f"would have {2**71 - 1} vertices" in page.one("#remark").text
    assert page.texts("#blocks sup")[0] == str(2**69)


@pytest.mark.parametrize("look", [[], ["--stubs", "--both", "--width", "127mm"]])
def test_a_png_shows_what_the_browser_makes_of_the_svg(browser, tmp_path, look):
    run("draw", *ALL_MARKS_LOOK, *look, "-o", tmp_path / "a.svg", stdin=ALL_MARKS)
    run("draw", *ALL_MARKS_LOOK, *look, "-o", tmp_path / "a.png", "--dpi", 192, stdin=ALL_MARKS)
    with Image.open(tmp_path / "a.png") as image:
        size = {"width": image.width // 2, "height": image.height // 2}
    metrics = size | {"deviceScaleFactor": 2, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    browser.get((tmp_path / "a.svg").as_uri())
    browser.execute_script("document.documentElement.style.overflow = 'hidden'")
    browser.save_screenshot(tmp_path / "b.png")
    browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    assert ink_apart(tmp_path / "a.png", tmp_path / "b.png") == 0


def text_faults(browser, path, *args, **options):
    run("draw", *args, "-o", path, **options)
    browser.get(path.as_uri())
    count, faults = browser.execute_script(TEXT_FAULTS)
    assert count > 0
    return faults


@pytest.mark.parametrize(
    "look",
    [
        [],
        ["--italic", "--both"],
        ["--scale"],
        ["--labels"],
        ["--stubs", "--ploidy", "--color", "C=:Clade W"],
    ],
)
def test_no_odd_name_overlaps_or_is_cut_off(browser, tmp_path, look):
    names = ["W" * 200, "@%" * 40, "ЩЮЖ" * 20, "小麦" * 20, "قمح " * 20, "Æǅ" * 30, "f" * 90]
    records = "".join(
        f"((('{name}':0,B:0)99:0)#H1:0::0.6,#H1:0,(C,D:-1)'{name}':1e-9,E:1)'{name}';"
        for name in names
    )
    values = ["--support", "--gamma", "--interior-names"]
    for number in range(1, len(names) + 1):
        path = tmp_path / f"{number}.svg"
        assert text_faults(browser, path, "--records", number, *look, *values, stdin=records) == []


@pytest.mark.parametrize("folder", FOLDERS_TO_DRAW)
def test_no_name_in_a_file_overlaps_or_is_cut_off(browser, tmp_path, folder):
    for source in sources(folder):
        printed = ["--stubs", "--gamma", "--ploidy", "--width", "180mm"]
        for number, look in enumerate([["--both", "--labels"], ["--scale", "--gamma"], printed]):
            args = [source["path"], "--records", 1, "--max-size", 1000, "--keep-order", *look]
            path = tmp_path / f"{source['path'].stem}-{number}.svg"
            assert text_faults(browser, path, *args) == [], source["file"]
