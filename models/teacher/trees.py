"""From a score for each arc to a tree. Word 0 is the root, and `arcs[dependent, head]` a score."""

import numpy as np
from numpy.typing import NDArray
from ufal.chu_liu_edmonds import chu_liu_edmonds

Arcs = NDArray[np.float64]
LEFTWARD, RIGHTWARD, LEFT_ARC, RIGHT_ARC = range(4)
# Most crossing arcs that win by less are wrong.
CROSSING_COST = 0.7


def likeliest(arcs: Arcs, is_punctuation: list[bool]) -> list[int]:
    """The best tree, with crossing arcs only if words other than punctuation gain by them."""
    free = best(arcs)
    if not has_crossing(free):
        return free
    plain = best_projective(arcs)
    words = (word for word in range(1, len(arcs)) if not is_punctuation[word])
    gain = sum(arcs[word, free[word]] - arcs[word, plain[word]] for word in words)
    return free if gain > CROSSING_COST else plain


def has_crossing(heads: list[int]) -> bool:
    """Whether any two arcs cross, the root's included."""
    spans = np.sort([np.arange(1, len(heads)), np.array(heads[1:])], axis=0)
    first, last = spans[:, :, None]
    return bool(((first < first.T) & (first.T < last) & (last < last.T)).any())


def best(arcs: Arcs) -> list[int]:
    """Each word's head in the best tree, whose arcs may cross."""
    return [0, *chu_liu_edmonds(arcs.copy())[0][1:]]


def best_projective(arcs: Arcs) -> list[int]:
    """The same where none cross, by Eisner's algorithm, with all spans of one width at once."""
    size = len(arcs)
    charts = np.zeros((4, size, size))
    middles = np.zeros((4, size, size), dtype=int)
    for width in range(1, size):
        starts = np.arange(size - width)
        ends = starts + width
        first, last, middle = starts[:, None], ends[:, None], starts[:, None] + np.arange(width)
        halves = charts[RIGHTWARD, first, middle] + charts[LEFTWARD, middle + 1, last]
        for kind, arc in ((LEFT_ARC, arcs[starts, ends]), (RIGHT_ARC, arcs[ends, starts])):
            charts[kind, starts, ends] = halves.max(1) + arc
            middles[kind, starts, ends] = starts + halves.argmax(1)
        leftward = charts[LEFTWARD, first, middle] + charts[LEFT_ARC, middle, last]
        rightward = charts[RIGHT_ARC, first, middle + 1] + charts[RIGHTWARD, middle + 1, last]
        for kind, ways in ((LEFTWARD, leftward), (RIGHTWARD, rightward)):
            charts[kind, starts, ends] = ways.max(1)
            middles[kind, starts, ends] = starts + ways.argmax(1)

    heads, spans = [0] * size, [(RIGHTWARD, 0, size - 1)]
    while spans:
        kind, start, end = spans.pop()
        at = int(middles[kind, start, end])
        if start == end:
            continue
        if kind == LEFTWARD:
            spans += [(LEFTWARD, start, at), (LEFT_ARC, at, end)]
        elif kind == RIGHTWARD:
            spans += [(RIGHT_ARC, start, at + 1), (RIGHTWARD, at + 1, end)]
        else:
            dependent, head = (start, end) if kind == LEFT_ARC else (end, start)
            heads[dependent] = head
            spans += [(RIGHTWARD, start, at), (LEFTWARD, at + 1, end)]
    return heads
