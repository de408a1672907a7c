"""A sentence with one word for each of a Doc's tokens, where a token such as *do* has several."""

from dataclasses import dataclass
from typing import Any, cast

from lexact import Sentence, Word


@dataclass
class _Changed:
    """A word or an entity with some other values."""

    original: Any
    values: dict[str, Any]

    def __getattr__(self, name: str) -> Any:
        return self.values[name] if name in self.values else getattr(self.original, name)


def token_places(text: str, sentence: Sentence) -> list[tuple[int, int]]:
    """Where its words are. Those that share a place, or have a hyphen between them, are one."""
    places: list[tuple[int, int]] = []
    is_joined = False
    for word in sentence.words:
        start, end = places[-1] if is_joined else (0, 0)
        between = text[end : word.start] if is_joined else ""
        if word.start < end or between and between.isprintable():
            places[-1] = (start, word.end)
        else:
            places.append((word.start, word.end))
        is_joined = not word.space_after
    return places


def merged(sentence: Sentence, places: list[tuple[int, int]]) -> Sentence | None:
    """Each token has the labels of its highest word. None unless the words fill just these places."""
    words, groups, at = sentence.words, [], 0
    for start, end in places:
        first = at
        while at < len(words) and words[at].end <= end:
            at += 1
        if at == first or (words[first].start, words[at - 1].end) != (start, end):
            return None
        groups.append(words[first:at])
    if at < len(words):
        return None
    ids = {0: 0} | {word.id: id for id, group in enumerate(groups, 1) for word in group}

    def depth(word: Word) -> int:
        steps = 0
        while word.head:
            word, steps = words[word.head - 1], steps + 1
        return steps

    def token(group: list[Word]) -> _Changed:
        top = min(group, key=depth) if len(group) > 1 else group[0]
        deps = [{**dep, "head": ids[dep["head"]]} for dep in top.deps]
        return _Changed(top, {"head": ids[top.head], "deps": deps})

    entities = [
        _Changed(each, {"first": ids[each.first], "last": ids[each.last]})
        for each in sentence.entities
    ]
    values = {"words": [token(group) for group in groups], "entities": entities}
    return cast(Sentence, _Changed(sentence, values))
