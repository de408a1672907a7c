"""Drives the built page in headless Chromium. Set SCREENSHOTS to a folder to keep a picture."""

import os
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest
from chromium import chromium
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

DIST = Path(__file__).parents[1] / "dist"


@pytest.fixture(scope="module")
def browser():
    with chromium() as driver:
        yield driver


@pytest.fixture
def page(browser):
    browser.get((DIST / "page/index.html").as_uri())
    wait_for(browser, "#status", ["1 sentence"])
    browser.find_element(By.ID, "text").clear()
    yield browser
    assert browser.get_log("browser") == []


def texts(page, selector):
    script = "return [...document.querySelectorAll(arguments[0])].map(node => node.textContent)"
    return page.execute_script(script, selector)


def wait_for(page, selector, expected):
    WebDriverWait(page, 60, 0.05).until(lambda _: texts(page, selector) == expected)


def type_in(page, text):
    page.find_element(By.ID, "text").send_keys(text)


def test_entities_and_triples_are_shown_as_text(page):
    type_in(page, "We paid $5.")
    wait_for(page, "#entities td", ["$5", "MONEY", "5", "USD"])
    wait_for(page, "#triples td", ["We", "pay", "$5", "", "fact"])


def test_trees_follow_the_typing_with_no_server(page):
    type_in(page, "The dogs barked.")
    wait_for(page, ".form", ["The", "dogs", "barked", "."])
    assert texts(page, '.arc[data-word="2"][data-head="3"] .label') == ["nsubj"]
    type_in(page, " Nobody came.")
    wait_for(page, ".form", ["The", "dogs", "barked", ".", "Nobody", "came", "."])
    assert texts(page, "#status") == ["2 sentences"]
    if folder := os.environ.get("SCREENSHOTS"):
        page.save_screenshot(f"{folder}/page.png")


def test_markup_stays_text(page):
    markup = '</title></text><img src=x onerror="alert(1)"><script>alert(2)</script>&amp;]]>'
    page.find_element(By.TAG_NAME, "summary").click()
    type_in(page, markup)
    WebDriverWait(page, 60).until(
        lambda _: "".join(texts(page, ".form")) == markup.replace(" ", "")
    )
    assert "</script>" in texts(page, "#conllu")[0]
    assert texts(page, "body :is(img, script, parsererror), #conllu *") == []


def test_a_long_text_is_cut_between_characters_and_says_so(page):
    paste = "text.value = ' '.repeat(9996) + 'Hi 🎉 all'; text.dispatchEvent(new Event('input'))"
    page.execute_script(paste)
    wait_for(page, ".form", ["Hi"])
    assert "the rest is not shown" in texts(page, "#status")[0]


def test_the_package_fetches_its_module_when_served(browser):
    script = """
        const { Parser } = await import("/lexact.js");
        const failure = await Parser.load({ wasm: "absent.wasm" }).catch(String);
        return [(await Parser.load()).parse("Dogs bark.")[0].words[0].deprel, failure];
    """
    handler = partial(SimpleHTTPRequestHandler, directory=DIST)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        browser.get(f"http://127.0.0.1:{server.server_port}/")
        answers = browser.execute_script(f"return (async () => {{{script}}})()")
        server.shutdown()
    browser.get_log("browser")
    assert answers == ["nsubj", "Error: absent.wasm: the server answered 404"]
