"""Whole sentences in another order or setting, since a gap is seldom in a short, tidy sentence."""

from teacher.conllu import Sentence
from teacher.phrases import Node, Phrase, copied, finished, new, subtree, top, tree
from teacher.stock import Stock

# English moves a clause to the end only past a few words.
MOST_PASSED = 6
# A noun's clause is moved past these parts of its verb's phrase.
LIGHT = ("aux", "aux:pass", "advmod", "compound:prt", "obl", "obl:agent", "obl:unmarked")
JOINING = (("and", "CCONJ", "CC"), ("but", "CCONJ", "CC"), ("so", "ADV", "RB"), (",", "PUNCT", ","))


def passed_by(clause: Node) -> Phrase:
    """The words that a noun's clause can be moved past. They end the verb's phrase."""
    noun = clause.head
    verb = noun.head if noun else None
    if not (noun and verb) or verb.word.upos != "VERB":
        return []
    words = sorted(subtree(clause), key=lambda node: node.place)
    is_marked = words[0].word.form in ("that", "who", "which")
    if not is_marked or noun.word.relation not in ("nsubj", "nsubj:pass", "obj"):
        return []
    later = [child for child in verb.children if child.place > words[-1].place]
    later = [child for child in later if child.word.relation not in ("punct", "conj", "parataxis")]
    passed = [node for child in later for node in subtree(child)] + [verb] * (
        verb.place > noun.place
    )
    places = sorted(node.place for node in passed)
    is_next = places == [*range(words[-1].place + 1, words[-1].place + 1 + len(places))]
    is_light = all(child.word.relation in LIGHT for child in later) and len(passed) <= MOST_PASSED
    return passed if is_next and is_light and len(passed) < len(words) else []


def postponed(sentence: Sentence) -> Sentence:
    """`A rumour has spread in town that the mill will close.`, from the usual order."""
    nodes = copied(tree(sentence))
    for clause in nodes:
        if clause.word.relation in ("acl", "acl:relcl") and (passed := passed_by(clause)):
            moved, end = set(subtree(clause)), max(node.place for node in passed)
            order = sorted(nodes, key=lambda node: end + 0.5 if node in moved else node.place)
            last, new_last = nodes[end].word, nodes[max(node.place for node in moved)].word
            last.space_after, new_last.space_after = True, last.space_after
            return finished(order, "")
    raise LookupError("no clause can move")


def run_on(stock: Stock, sentence: Sentence) -> Sentence:
    """The sentence after another, as people type in haste."""
    first, second = stock.draw(stock.statements), copied(tree(sentence))
    root, joint = top(second), new(*stock.chance.choice(JOINING))
    joint.attach(root, {"CCONJ": "cc", "ADV": "advmod", "PUNCT": "punct"}[joint.word.upos])
    root.attach(top(first), "conj" if joint.word.upos == "CCONJ" else "parataxis")
    first[-1].word.space_after = joint.word.upos != "PUNCT"
    if second[-1].word.xpos == ".":
        second[-1].attach(top(first), "punct")
    return finished([*first, joint, *second], "")
