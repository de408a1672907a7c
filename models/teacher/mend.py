"""Mends the teacher's systematic faults, in constructions that the treebank has too few of."""

import random
from pathlib import Path

from udapi.block.ud.fixpunct import FixPunct
from udapi.core.root import Root

from teacher import conllu
from teacher.phrases import Node, Phrase, subtree, tree

COMPARATIVES = ("JJR", "RBR")
LONGEST_COMPARISON = 6
RIGHTWARD = ("conj", "appos", "flat", "fixed", "goeswith")
FACING_QUOTES = {"``": "“", "''": "”"}
SINGLE_QUOTES = {"“": "‘", "”": "’", '"': "'"}
# British books quote so, and the text has few of them.
SINGLE_QUOTE_SHARE = 0.25


def move(node: Node, head: Node | None, relation: str) -> None:
    """Gives the word another head, in a linked tree."""
    if node.head:
        node.head.children.remove(node)
    if head:
        head.children.append(node)
    node.attach(head, relation)


def mend_comparison(than: Node, nodes: Phrase) -> None:
    """What follows `than` depends on the comparative, or on the adjective that that modifies."""
    phrase = than.head
    earlier = [node for node in nodes[: than.place] if node.word.xpos in COMPARATIVES]
    is_rather = than.place > 0 and nodes[than.place - 1].word.form.lower() in ("rather", "other")
    if not (phrase and phrase.head and earlier) or is_rather or phrase.head in earlier:
        return
    head = earlier[-1]
    if head.word.relation == "advmod" and head.head and head.head.word.upos in ("ADJ", "ADV"):
        head = head.head
    if head.place < than.place and head not in subtree(phrase):
        move(phrase, head, "obl" if than.word.relation == "case" else "advcl")


def mend_equality(marker: Node, nodes: Phrase) -> None:
    """What follows the second `as` of `as many rounds as` depends on the adjective, and a clause
    after `the same road as` on `same`."""
    phrase, is_clause = marker.head, marker.word.relation == "mark"
    for node in reversed(nodes[max(0, marker.place - LONGEST_COMPARISON) : marker.place]):
        is_graded = any(each.word.form.lower() == "as" for each in node.below("advmod"))
        is_first_part = is_graded or is_clause and node.word.form == "same"
        if node.word.form.lower() == "as" or node.word.upos == "PUNCT":
            return
        if phrase and phrase.head and is_first_part and node.word.upos == "ADJ":
            if node not in subtree(phrase):
                move(phrase, node, "advcl" if is_clause else "obl")
            return


def mend_report(verb: Node) -> None:
    """A verb has one clause as its object. In `"Go," she said, rising, "or stay."` the participle
    is an adverbial, and the report is an aside within the speech."""
    has_speech_before = any(other.place < verb.place for other in verb.below("ccomp"))
    for clause in verb.below("ccomp"):
        is_participle = clause.word.xpos in ("VBG", "VBN") or clause.word.upos == "ADJ"
        is_bare = not clause.below("nsubj", "nsubj:pass", "expl", "aux", "aux:pass", "cop")
        if has_speech_before and clause.place > verb.place and is_participle and is_bare:
            clause.word.relation = "advcl"
    first, *later = sorted(verb.below("ccomp"), key=lambda node: node.place)
    if later and first.place < verb.place < later[-1].place:
        move(first, verb.head, verb.word.relation)
        move(verb, first, "parataxis")
    for clause in later:
        move(clause, first, "conj" if clause.below("cc") else "parataxis")


def mend_punctuation(sentence: conllu.Sentence) -> None:
    """Attaches it by the rules of Universal Dependencies, which the treebank follows."""
    root = Root()
    copies = [root]
    for word in sentence:
        form = FACING_QUOTES.get(word.xpos, word.form)
        copies.append(root.create_child(form=form, upos=word.upos, deprel=word.relation))
    for copy, word in zip(copies[1:], sentence, strict=True):
        copy.parent = copies[word.head]
    FixPunct(check_paired_punct_upos=True).process_tree(root)
    for copy, word in zip(copies[1:], sentence, strict=True):
        word.head, word.relation = copy.parent.ord, copy.deprel


def is_possible(node: Node) -> bool:
    """Whether Universal Dependencies allows the word's dependents."""
    return len(node.below("nsubj", "nsubj:pass")) < 2 and all(
        child.place > node.place for child in node.below(*RIGHTWARD)
    )


def mended(sentence: conllu.Sentence) -> bool:
    """Mends in place. False for a fault that shows, but not how to mend it."""
    nodes = tree(sentence)
    for node in nodes:
        if node.word.form.lower() == "than" and node.word.relation in ("case", "mark"):
            mend_comparison(node, nodes)
        if node.word.form == "as" and node.word.relation in ("case", "mark") and not node.children:
            mend_equality(node, nodes)
        if len(node.below("ccomp")) > 1:
            mend_report(node)
    for node in nodes:
        node.word.head = node.head.place + 1 if node.head else 0
    mend_punctuation(sentence)
    return all(map(is_possible, nodes))


def mend(folder: Path, out: Path) -> None:
    """Writes each part that `out` lacks."""
    out.mkdir(parents=True, exist_ok=True)
    for path in sorted(folder.glob("*.conllu")):
        if not (out / path.name).exists():
            sentences, chance = [*filter(mended, conllu.read(path))], random.Random(1)
            for sentence in sentences:
                if chance.random() < SINGLE_QUOTE_SHARE:
                    for word in sentence:
                        word.form = SINGLE_QUOTES.get(word.form, word.form)
            conllu.write(out / path.name, sentences)
