"""Runs `lexact edit` and headless Chromium. Set SCREENSHOTS to a folder to keep pictures."""

import os
import re
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest
from chromium import chromium
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.expected_conditions import alert_is_present
from selenium.webdriver.support.ui import WebDriverWait

PROGRAM = os.environ.get("LEXACT", Path(__file__).parents[2] / "target/debug/lexact")
LAPTOP = {"width": 1366, "height": 768, "deviceScaleFactor": 1, "mobile": False}


def serve(folder, *arguments):
    """Starts the editor, and gives its process and its address."""
    server = subprocess.Popen(
        [PROGRAM, "edit", "--kernel", *arguments],
        stdout=subprocess.PIPE,
        text=True,
        env={**os.environ, "XDG_STATE_HOME": str(folder)},
    )
    return server, re.search(r"http://\S+", server.stdout.readline())[0]


def emulate_laptop(driver):
    driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", LAPTOP)
    driver.execute_cdp_cmd("Emulation.setFocusEmulationEnabled", {"enabled": True})


class Page:
    def __init__(self, driver, folder):
        self.driver, self.folder, self.server = driver, folder, None
        self.file = folder / "treebank.conllu"

    def start(self, conllu=None):
        """Starts the editor, on the folder's file if there is one, and opens its page."""
        if conllu:
            self.file.write_text(conllu)
        self.server, address = serve(self.folder, *([self.file] if self.file.exists() else []))
        self.driver.get(address)
        self.settle()

    def kill(self):
        self.server.kill()
        self.server.communicate()

    def parsed(self, text):
        command = [PROGRAM, "parse", "--output", "conllu"]
        return subprocess.check_output(command, input=text, text=True)

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def wait(self, condition):
        patience = WebDriverWait(self.driver, 60, 0.1, [StaleElementReferenceException])
        return patience.until(lambda _: condition())

    def settle(self):
        self.wait(lambda: self.find("body").get_attribute("aria-busy") == "false")

    def text(self, selector):
        self.settle()
        return self.find(selector).text

    def arc(self, word):
        """The head and the relation that the picture gives a word."""
        self.settle()
        arc = self.find(f'.arc[data-word="{word}"]')
        return int(arc.get_attribute("data-head")), arc.text.split()[0]

    def word(self, word):
        return self.find(f'.word[data-word="{word}"] .form')

    def click(self, command):
        self.settle()
        self.find(f'[data-command="{command}"]').click()
        self.settle()

    def value(self, selector):
        return self.find(selector).get_attribute("value")

    def answer(self, is_yes):
        """Answers the page's question, and gives it."""
        question = WebDriverWait(self.driver, 60, 0.1).until(alert_is_present())
        text = question.text
        question.accept() if is_yes else question.dismiss()
        self.settle()
        return text

    @contextmanager
    def other_tab(self):
        first, address = self.driver.current_window_handle, self.driver.current_url
        self.driver.switch_to.new_window("tab")
        emulate_laptop(self.driver)
        try:
            self.driver.get(address)
            self.settle()
            yield
        finally:
            self.driver.close()
            self.driver.switch_to.window(first)

    @contextmanager
    def slow_server(self):
        """Holds every request back until the block ends."""
        self.driver.execute_script("""
            const [send, gate] = [fetch, new Promise((open) => (window.openGate = open))];
            window.fetch = (...request) => gate.then(() => send(...request));
        """)
        yield
        self.driver.execute_script("openGate()")
        self.settle()

    def type(self, *keys):
        ActionChains(self.driver, duration=0).send_keys(*keys).perform()

    def press(self, *keys):
        self.type(*keys)
        self.settle()

    def control(self, key):
        keys = ActionChains(self.driver, duration=0)
        keys.key_down(Keys.CONTROL).send_keys(key).key_up(Keys.CONTROL).perform()
        self.settle()

    def parse(self, text):
        self.start()
        self.driver.execute_script("arguments[0].value = arguments[1]", self.find("#text"), text)
        self.control(Keys.ENTER)
        self.wait(lambda: self.find("#tree svg"))
        self.settle()

    def photograph(self, name):
        if folder := os.environ.get("SCREENSHOTS"):
            for scheme in ["dark", "light"]:
                features = [{"name": "prefers-color-scheme", "value": scheme}]
                self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})
                self.driver.save_screenshot(f"{folder}/{name}-{scheme}.png")


@pytest.fixture(scope="session")
def driver():
    with chromium() as driver:
        emulate_laptop(driver)
        yield driver


@pytest.fixture
def page(driver, tmp_path):
    downloads = {"behavior": "allow", "downloadPath": str(tmp_path)}
    driver.execute_cdp_cmd("Browser.setDownloadBehavior", downloads)
    page = Page(driver, tmp_path)
    try:
        yield page
        driver.delete_all_cookies()
        assert [entry for entry in driver.get_log("browser") if entry["source"] != "network"] == []
    finally:
        page.server.kill()
        page.server.wait()
