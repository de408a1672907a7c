"""Words that point at their heads, so that they can be moved and the tree stays right."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from teacher.conllu import Sentence, Word

ARTICLES = ("a", "an", "the")


@dataclass(eq=False)
class Node:
    """A word, with its place in the sentence that it came from."""

    word: Word
    place: int = 0
    head: Node | None = None
    children: list[Node] = field(default_factory=list)

    def below(self, *relations: str) -> list[Node]:
        """The dependents that have one of these relations."""
        return [child for child in self.children if child.word.relation in relations]

    def attach(self, head: Node | None, relation: str) -> Node:
        """Gives the word another head."""
        self.head, self.word.relation = head, relation
        return self


Phrase = list[Node]


def tree(sentence: Sentence) -> Phrase:
    """The sentence's words, linked."""
    nodes = [Node(word, place) for place, word in enumerate(sentence)]
    for node in nodes:
        if node.word.head:
            node.head = nodes[node.word.head - 1]
            node.head.children.append(node)
    return nodes


def new(form: str, upos: str, xpos: str, feats: str = "_") -> Node:
    """A word with no head yet."""
    return Node(Word(form, "_", upos, xpos, feats))


def subtree(node: Node, without: tuple[str, ...] = ()) -> Iterator[Node]:
    """The word and all below it, less the branches that have these relations."""
    yield node
    for child in node.children:
        if child.word.relation not in without:
            yield from subtree(child, without)


def copied(nodes: Phrase) -> Phrase:
    """Fresh words in the order of their text, with heads only among themselves."""
    nodes = sorted(nodes, key=lambda node: node.place)
    copies = {node: Node(replace(node.word, starts_paragraph=False), node.place) for node in nodes}
    for node, following in zip(nodes, [*nodes[1:], None], strict=True):
        copy = copies[node]
        copy.head = copies.get(node.head) if node.head else None
        if copy.head:
            copy.head.children.append(copy)
        copy.word.space_after |= following is None or following.place != node.place + 1
        if node.place == 0 and node.word.upos != "PROPN" and node.word.form[1:].islower():
            copy.word.form = copy.word.form.lower()
        elif node.word.form == "A" and node.word.upos == "DET":
            copy.word.form = "a"
    return list(copies.values())


def top(phrase: Phrase) -> Node:
    """The word whose head is outside the phrase."""
    for node in phrase:
        if node.head not in phrase:
            return node
    raise LookupError("the phrase is empty")


def without_articles(phrase: Phrase) -> Phrase:
    """The phrase as a headline or a note would have it."""
    return [node for node in phrase if node.word.form.lower() not in ARTICLES or node.children]


def finished(phrase: Phrase, stop: str) -> Sentence:
    """A sentence, with its capital and its final mark."""
    root = top(phrase).attach(None, "root")
    if any(node.head not in phrase for node in phrase if node is not root):
        raise LookupError("a word lost its head, as happens where the teacher erred")
    if stop:
        phrase[-1].word.space_after = False
        phrase = [*phrase, new(stop, "PUNCT", ".").attach(root, "punct")]
    phrase[-1].word.space_after = True
    first = phrase[0].word
    first.form, first.starts_paragraph = first.form[0].upper() + first.form[1:], True
    for node in phrase:
        node.word.head = phrase.index(node.head) + 1 if node.head else 0
    return [node.word for node in phrase]
