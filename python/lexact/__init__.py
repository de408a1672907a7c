"""A fast dependency parser built on Lexical Action Grammar.

>>> [word.head for word in Parser().parse("Dogs bark.")[0].words]
[2, 0, 2]
"""

import copyreg

from lexact._lexact import (
    VERSION,
    Entity,
    Grammar,
    GrammarError,
    Match,
    MoveError,
    Oblique,
    Parser,
    Pattern,
    PatternError,
    Pipe,
    Rejected,
    Sentence,
    Span,
    Structure,
    Table,
    Triple,
    Word,
    fuzz,
    read_conllu,
    to_conllu,
)

__version__: str = VERSION
__all__ = [
    "Entity",
    "Grammar",
    "GrammarError",
    "Match",
    "MoveError",
    "Oblique",
    "Parser",
    "Pattern",
    "PatternError",
    "Pipe",
    "Rejected",
    "Sentence",
    "Span",
    "Structure",
    "Table",
    "Triple",
    "Word",
    "fuzz",
    "read_conllu",
    "to_conllu",
]

# Protocols 0 and 1 ignore `__getnewargs__`, but can store what protocol 2 makes of it.
for _class in (Entity, Grammar, Match, Oblique, Pattern, Sentence, Span, Triple, Word):
    copyreg.pickle(_class, lambda value: value.__reduce_ex__(2))
