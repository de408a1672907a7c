"""Drives `lexact edit` in headless Chromium. Set SCREENSHOTS to a folder to keep pictures."""

import os
import re
import shutil
import subprocess
from itertools import pairwise
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

PROGRAM = os.environ.get("LEXACT", Path(__file__).parents[2] / "target/debug/lexact")
FLAGS = (
    "headless disable-gpu disable-quic no-first-run disable-background-networking "
    "disable-component-update disable-sync window-size=1100,800"
)


class Page:
    def __init__(self, driver):
        self.driver = driver

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def wait(self, condition):
        patience = WebDriverWait(self.driver, 30, 0.05, [StaleElementReferenceException])
        return patience.until(lambda _: condition())

    def shows(self, selector, text):
        self.wait(lambda: text in self.find(selector).text)

    def has_arc(self, word, head):
        return self.wait(lambda: self.find(f'.arc[data-word="{word}"][data-head="{head}"]').text)

    def parse(self, text):
        self.find("#text").send_keys(text)
        self.find("#parse").click()
        self.wait(lambda: self.find("#tree svg"))

    def click_word(self, word):
        self.find(f'.word[data-word="{word}"] .form').click()

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()

    def photograph(self, name):
        if folder := os.environ.get("SCREENSHOTS"):
            for scheme in ["dark", "light"]:
                features = [{"name": "prefers-color-scheme", "value": scheme}]
                self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})
                self.driver.save_screenshot(f"{folder}/{name}-{scheme}.png")


@pytest.fixture
def page(tmp_path):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in FLAGS.split():
        options.add_argument(f"--{flag}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.add_experimental_option("prefs", {"download.default_directory": str(tmp_path)})
    service = webdriver.ChromeService(shutil.which("chromedriver"))
    with subprocess.Popen(
        [PROGRAM, "edit", "--kernel"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            with webdriver.Chrome(options, service) as driver:
                driver.get(re.search(r"http://\S+", server.stdout.readline())[0])
                yield Page(driver)
        finally:
            server.kill()


def test_type_raise_reload_and_download(page, tmp_path):
    page.parse("I saw a girl with a telescope. Flying planes can be dangerous.")
    assert page.has_arc(7, 4) == "nmod"
    page.shows("#translation", "望遠鏡を持った少女を見ました")

    page.click_word(7)
    page.shows("#selection", "It could go to “saw”")
    assert page.find(".word.target .form").text == "saw"
    page.press(*"]" * 12)
    page.shows("#rule", "step 13 of")
    page.photograph("editor")
    page.find("#raise").click()
    assert page.has_arc(7, 2) == "obl"
    page.shows("#translation", "望遠鏡で少女を見ました")

    page.driver.refresh()
    assert page.has_arc(7, 2) == "obl"
    page.find("#download").click()
    saved = tmp_path / "corrected.conllu"
    page.wait(lambda: saved.exists() and "dangerous" in saved.read_text())
    assert "\ttelescope\tNOUN\tNN\tNumber=Sing\t2\tobl\t" in saved.read_text()

    page.find("#undo").click()
    page.has_arc(7, 4)
    page.find("#file").send_keys(str(saved))
    page.has_arc(7, 2)


def test_keyboard_mouse_and_a_change_of_type(page):
    page.parse("I saw a girl with a telescope. Flying planes can be dangerous.")
    page.press(*[Keys.RIGHT] * 5, Keys.UP)
    page.has_arc(7, 2)
    page.click_word(4)
    page.has_arc(7, 4)
    page.press(Keys.DOWN)
    page.shows("#message", "no lower head")

    page.press("n", Keys.RIGHT)
    page.shows("#selection", "“Flying”")
    option = page.driver.find_element(By.XPATH, "//option[starts-with(., '(NP/NP)&{verb}')]")
    Select(page.find("#type")).select_by_value(option.get_attribute("value"))
    page.shows("#translation", "飛行機を飛ばすことは")


def test_markup_stays_text(page):
    markup = "<img src=x onerror=alert(1)> and <script>alert(2)</script> & <b>more</b>"
    page.parse(markup)
    assert "".join(page.find("#list").text.split()) == "".join(markup.split())
    assert page.driver.find_elements(By.CSS_SELECTOR, "main img, main script, main b") == []


def test_the_words_of_a_long_sentence_do_not_overlap(page):
    page.parse(
        "When the committee finally met on Tuesday, several members who had travelled from distant "
        "provinces argued that the proposal to build a bridge over the river would cost far more "
        "than the government had promised in its report last year."
    )
    boxes = [word.rect for word in page.driver.find_elements(By.CSS_SELECTOR, ".word")]
    assert len(boxes) > 40
    assert all(a["x"] + a["width"] <= b["x"] + 1 for a, b in pairwise(boxes))
    page.photograph("long")
