"""Drives the page of `lexact edit` as a person would."""

import subprocess
from itertools import combinations

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select

# The second has a wrong head, relation and lemma, and is really two sentences.
FIRST, SECOND, THIRD = (
    sentence.replace("  ", "\t")
    for sentence in [
        """\
# sent_id = a
# text = Who did she dance with?
1  Who  who  PRON  WP  _  4  obl  _  _
2  did  do  AUX  VBD  _  4  aux  _  _
3  she  she  PRON  PRP  _  4  nsubj  _  _
4  dance  dance  VERB  VB  _  0  root  _  _
5  with  with  ADP  IN  _  1  case  _  SpaceAfter=No
6  ?  ?  PUNCT  .  _  4  punct  _  _

""",
        """\
# sent_id = b
# text = I ate rice with chopsticks It rained
1  I  I  PRON  PRP  _  2  nsubj  _  _
2  ate  ate  VERB  VBD  _  0  root  _  _
3  rice  rice  NOUN  NN  _  2  obj  _  _
4  with  with  ADP  IN  _  5  case  _  _
5  chopsticks  chopstick  NOUN  NNS  _  3  nmod  _  _
6  It  it  PRON  PRP  _  7  expl  _  _
7  rained  rain  VERB  VBD  _  2  parataxis  _  _

""",
        """\
# sent_id = c
#   note   = odd   spacing
# text = Stop!
1  Stop  stop  VERB  VB  _  0  root  _  Zone=1|SpaceAfter=No
2  !  !  PUNCT  .  _  1  punct  _  _

""".replace("   ", " "),
    ]
)
TREEBANK = FIRST + SECOND + THIRD
LONG = (
    "When the committee finally met on Tuesday, a report was presented that nobody had read, and "
    "several members who had travelled from distant provinces argued for hours that the proposal "
    "to build a second bridge over the river would cost far more than the minister had promised "
    "in her speech to the council last year."
)


def test_corrections_by_keyboard_outlive_the_server(page):
    page.start(TREEBANK)
    # In one go, as a quick typist does not wait for the page.
    page.press("n", Keys.RIGHT, "leat\n", *[Keys.RIGHT] * 3, "h2\n", "robl\n", Keys.RIGHT, "b")
    assert page.text("#sentence") == "I ate rice with chopsticks"
    page.kill()
    assert page.file.read_text() == TREEBANK

    page.start()
    assert page.text("#sentence") == "I ate rice with chopsticks"
    assert page.arc(5) == (2, "obl")
    assert page.text('.word[data-word="2"] .lemma') == "eat"
    assert len(page.all("#list button")) == 4
    page.control("s")
    assert page.text("#saved") == "Saved"

    saved = page.file.read_text()
    assert saved.startswith(FIRST) and saved.endswith(THIRD)
    assert "\tate\teat\t" in saved and "\tNNS\t_\t2\tobl\t" in saved
    assert "# sent_id = b-2\n# text = It rained\n" in saved
    subprocess.run(["udvalidate", "--lang", "en", page.file], check=True)


def test_the_mouse_alone(page):
    page.start(TREEBANK)
    page.all("#list button")[1].click()
    page.settle()
    ActionChains(page.driver, duration=0).drag_and_drop(page.word(5), page.word(2)).perform()
    assert page.arc(5) == (2, "nmod")
    page.find('.arc[data-word="5"] .label').click()
    next(choice for choice in page.all("#choices li") if choice.text == "obl").click()
    assert page.arc(5) == (2, "obl")
    page.find("#field-feats").click()
    next(choice for choice in page.all("#choices li") if choice.text == "Number=Plur").click()
    page.click("lower")
    assert page.arc(5) == (3, "nmod")
    page.click("undo")
    assert page.arc(5) == (2, "obl")
    page.click("redo")
    page.find("#field-head").click()
    page.word(4).click()
    assert "circle" in page.text("#problems")
    page.click("undo")
    page.click("check")
    page.click("save")
    saved = page.file.read_text()
    assert "# checked = yes" in saved and "\tNumber=Plur\t3\tnmod\t" in saved


def test_a_proposal_is_shown_before_it_is_made(page):
    page.start(TREEBANK)
    page.press("n", *[Keys.RIGHT] * 5, "b")
    page.press("h", *[Keys.LEFT] * 3, "\n", ".")
    assert "nmod → obl" in page.text("#changes")
    page.photograph("proposal")
    page.press(Keys.ESCAPE)
    assert page.arc(5) == (2, "nmod")
    page.press(".", "\n")
    assert page.arc(5) == (2, "obl")


def test_typed_text_readings_the_machine_and_the_download(page):
    page.parse("I saw a girl with a telescope. Flying planes can be dangerous.")
    assert "望遠鏡を持った少女を見ました" in page.text("#translation")
    page.word(7).click()
    assert "could go to “saw”" in page.text("#selection")
    page.press(Keys.UP, "]]", "o")
    assert page.arc(7) == (2, "obl")
    assert "望遠鏡で少女を見ました" in page.text("#translation")
    assert "Step 3 of" in page.text("#rule")
    # Raising held its head. This holds the whole word, and then lets it go.
    page.press("**")
    next(reading for reading in page.all("#ranked button") if "girl" in reading.text).click()
    page.press("\n", "j")
    assert page.arc(7) == (4, "nmod")

    page.driver.refresh()
    assert page.text("#translation") == ""
    page.find("#download").click()
    saved = page.folder / "corrected.conllu"
    page.wait(lambda: saved.exists() and "dangerous" in saved.read_text())
    page.press("n")
    types = Select(page.find("#type"))
    page.settle()
    option = page.driver.find_element("xpath", "//option[starts-with(., '(NP/NP)&{verb')]")
    types.select_by_value(option.get_attribute("value"))
    page.click("accept")
    assert page.arc(2) == (1, "obj")
    page.find("#file").send_keys(str(saved))
    page.wait(lambda: "telescope" in page.text("#sentence"))


def test_search_and_checking(page):
    page.start(TREEBANK)
    page.press("k", "/{} >obj {}\n")
    page.wait(lambda: "rice" in page.text("#sentence"))
    assert [word.text for word in page.all(".matched .form")] == ["ate", "rice"]
    assert page.text("#tally") == "1 listed · 1 of 3 checked"
    page.press("g3\n")
    assert page.text("#sentence") == "Stop!"
    page.press("u")
    assert "rice" in page.text("#sentence") and "chance" in page.text("#selection")


def test_a_change_that_is_not_on_disk_is_not_shown(page):
    page.start(TREEBANK)
    page.kill()
    page.press("rnsubj\n")
    assert "does not answer" in page.text("#message")
    assert page.arc(1) == (4, "obl")
    assert page.value("#field-deprel") == "obl" and page.text("#refused b") == "nsubj"


def test_markup_stays_text(page):
    markup = "<img src=x onerror=alert(1)><b>&amp;</b>"
    page.start(TREEBANK)
    page.press(f"w{markup}\n", f"l{markup}\n", "c")
    page.press(markup)
    page.control(Keys.ENTER)
    assert page.text('.word[data-word="1"] .form') == markup
    assert page.text('.word[data-word="1"] .lemma') == markup
    assert markup in page.text("#comments") and markup in page.text("#sentence")
    assert page.all("img, body script, #list b, #heading b, #tree b") == []


def test_a_long_sentence_with_a_crossing_arc_wraps(page):
    others = "I saw a girl with a telescope. What did you look at? Flying planes can be dangerous."
    page.start(page.parsed(f"{others} {LONG} Nobody was convinced. The meeting ended at noon."))
    page.press("jknknn", *[Keys.RIGHT] * 15, "h10\n", "racl:relcl\n")
    assert page.arc(16)[0] == 10 and page.all('.arc.crossing[data-word="16"]')
    assert page.text(".word.selected .form") == "read"
    page.photograph("long")

    script = (
        "return [...document.querySelectorAll(arguments[0])].map(e => e.getBoundingClientRect())"
    )
    for zoom in ["", "+++"]:
        page.press(zoom or Keys.END)
        boxes, tree = page.driver.execute_script(script, "#tree .form"), page.find("#tree").rect
        assert len(boxes) >= 58 and len({box["y"] for box in boxes}) > 2
        assert max(box["right"] for box in boxes) < tree["x"] + tree["width"]
        for a, b in combinations(boxes, 2):
            assert a["right"] <= b["left"] or a["bottom"] <= b["top"]
    page.press("---", "g1\n", *[Keys.RIGHT] * 6, "joy")
    page.photograph("panels")
    page.press("?")
    page.photograph("commands")
    assert "Parse the rest" in page.text("#commands")


def test_the_less_common_keys(page):
    page.start(TREEBANK)
    page.press("n", Keys.PAGE_DOWN)
    page.press("H")
    assert page.text(".word.selected .form") == "ate"
    page.press(Keys.RIGHT, "0")
    assert page.arc(3) == (0, "root") and "more than one root" in page.text("#problems")
    shift = ActionChains(page.driver, duration=0).key_down(Keys.SHIFT)
    shift.click(page.word(2)).key_up(Keys.SHIFT).perform()
    assert page.arc(3) == (2, "dep")
    page.control("z")
    assert page.arc(3) == (0, "root")
    page.control("y")
    page.press("s", Keys.HOME, Keys.RIGHT, " \n")
    page.press("M")
    assert [word.text for word in page.all(".token .form")] == ["r", "ice"]
    page.press("S", "B")
    assert page.text("#sentence").endswith("It rained Stop!") and page.word(3).text == "rice"
    page.press("F", "e\n")
    assert page.text("#tally") == "1 listed · 0 of 2 checked"
    page.press("v")
    assert not page.find("#list").is_displayed()
