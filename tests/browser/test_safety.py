"""Nothing is lost to another tab, another program or a slow server."""

import pytest
from selenium.webdriver import Keys
from test_editor import FIRST, SECOND, THIRD, TREEBANK

THEIRS = TREEBANK.replace("\tdance\tVERB", "\twaltz\tVERB")


def lemma(page, word):
    return page.text(f'.word[data-word="{word}"] .lemma')


def test_an_outside_change_shows_at_once_and_again_when_a_reload_is_undone(page):
    page.start(TREEBANK)
    page.press("lwhom\n")
    page.file.write_text(THEIRS)
    page.wait(lambda: "changed on disk" in page.text("#conflict"))
    page.find("#reload").click()
    assert "not saved" in page.answer(False)
    assert lemma(page, 1) == "whom"
    page.find("#reload").click()
    page.answer(True)
    assert (lemma(page, 1), lemma(page, 4), page.text("#conflict")) == ("who", "waltz", "")

    page.control("z")
    for _ in range(2):
        assert lemma(page, 1) == "whom" and "changed on disk" in page.text("#conflict")
        page.control("s")
        assert "was not saved" in page.text("#message")
        page.kill()
        page.start()
    assert page.file.read_text() == THEIRS


def test_after_a_rename_the_page_names_the_journal(page):
    page.start(TREEBANK)
    page.press("lwhom\n")
    page.file.rename(page.folder / "other.conllu")
    page.wait(lambda: "moved or removed" in page.text("#conflict"))
    assert f"{page.file}.lexact-journal" in page.text("#conflict")


@pytest.mark.parametrize("key", ["c", "e"])
def test_a_dialog_never_overwrites_another_tabs_edit(page, key):
    page.start(TREEBANK)
    page.press(key, Keys.END)
    typed = page.value("#ask-text")
    with page.other_tab():
        page.press("k")
    for _ in range(2):
        page.control(Keys.ENTER)
        assert "another tab" in page.text("#ask-error") and page.value("#ask-text") == typed
    page.press(Keys.ESCAPE)
    page.control("s")
    assert "# checked = yes" in page.file.read_text()


@pytest.mark.parametrize(
    ("begin", "end", "old", "new"),
    [
        ("cmine", "", "Stop!\n", "Stop!\n# mine\n"),
        ("e|Mine=1", "", "punct\t_\t_\n", "punct\t_\t_|Mine=1\n"),
        ("lha", "lt\n", "\tstop\t", "\thalt\t"),
    ],
)
def test_a_tab_and_its_draft_stay_on_their_sentence(page, begin, end, old, new):
    page.start(TREEBANK)
    page.press("nn", begin)
    with page.other_tab():
        page.press("g2\n", *[Keys.RIGHT] * 5, "b")
    page.wait(lambda: page.value("#number") == "4")
    assert page.text("#sentence") == "Stop!"
    page.press(end) if end else page.control(Keys.ENTER)
    page.control("s")
    saved = page.file.read_text()
    assert saved.startswith(FIRST) and saved.endswith(THIRD.replace(old, new))
    assert "# sent_id = b-2\n# text = It rained\n1" in saved


def test_a_half_typed_field_is_refused_and_its_text_is_kept(page):
    page.start(TREEBANK)
    page.press("lmi")
    with page.other_tab():
        page.press("ltheirs\n")
    page.wait(lambda: lemma(page, 1) == "theirs")
    page.press("ne\n")
    assert "another tab" in page.text("#message") and page.text("#refused b") == "mine"
    assert lemma(page, 1) == "theirs"
    page.find("#refused button").click()
    page.press("\n")
    assert (lemma(page, 1), page.text("#refused")) == ("mine", "")


def test_undo_asks_before_it_takes_back_another_tabs_edit(page):
    page.start(TREEBANK)
    page.press("lmine\n")
    with page.other_tab():
        page.press(Keys.RIGHT, "ltheirs\n")
    page.driver.refresh()
    for is_meant, expected in [(False, "theirs"), (True, "do")]:
        page.settle()
        page.find("#undo").click()
        assert "another tab" in page.answer(is_meant)
        assert lemma(page, 2) == expected
    page.control("z")
    assert lemma(page, 1) == "who"


def test_a_dialog_that_opens_ahead_of_the_server_has_the_last_edit(page):
    page.start(TREEBANK)
    with page.slow_server():
        page.type("wWhom\n", "cmine")
    page.control(Keys.ENTER)
    assert (page.text("#sentence"), page.text("#comments")) == ("Whom did she dance with?", "mine")


def test_a_list_that_is_typed_ahead_of_the_server_adds_to_its_own_word(page):
    page.start(TREEBANK)
    with page.slow_server():
        page.type("nn", "mMine=1\n")
        page.find("#download").click()
    copy = page.folder / "corrected.conllu"
    page.wait(lambda: copy.exists() and "Stop" in copy.read_text())
    assert copy.read_text() == FIRST + SECOND + THIRD.replace("=No", "=No|Mine=1")


def test_readings_keep_what_is_held(page):
    page.start(TREEBANK)
    page.press("n", *[Keys.RIGHT] * 5, "b")
    page.press("o")
    assert len(page.all("#ranked button")) == 2
    page.press(Keys.END, Keys.UP)
    assert [reading.text for reading in page.all("#ranked button")] == ["1\nAs it stands"]


def test_saving_leaves_an_untouched_sentence_without_heads(page):
    headless = "1\tDogs\t_\t_\t_\t_\t_\t_\t_\t_\n2\tbark\t_\t_\t_\t_\t_\t_\t_\t_\n\n"
    page.start(headless * 2)
    assert page.text("#guess")
    page.press("k")
    assert not page.text("#guess")
    page.control("s")
    saved = page.file.read_text()
    assert saved.endswith(headless) and saved.count("\troot\t") == 1


def test_however_a_field_is_left_it_takes_the_highlighted_choice(page):
    page.start(TREEBANK)
    page.press("rnsu")
    assert page.text("#choices [aria-selected=true]") == "nsubj"
    page.control("s")
    assert "\tWP\t_\t4\tnsubj\t" in page.file.read_text()
    page.press("rvoc")
    page.find("#sentence").click()
    assert page.arc(1) == (4, "vocative")
    page.word(1).click()
    page.press("rnsu", Keys.ESCAPE)
    assert page.arc(1) == (4, "vocative")


def test_a_new_search_starts_again_from_the_least_confident(page):
    page.start(TREEBANK)
    page.press("u")
    weakest = page.text("#sentence")
    # Every sentence has this letter.
    page.press("/t\n")
    page.press("u")
    assert page.text("#sentence") == weakest
    page.press("u")
    assert page.text("#sentence") != weakest
