"""Lexact in spaCy: a whole pipeline from `load()`, or one component, `nlp.add_pipe("lexact")`."""

from lexact.spacy.component import Component, make_component
from lexact.spacy.pipeline import load
from lexact.spacy.spans import Triple, noun_chunks

__all__ = ["Component", "Triple", "load", "make_component", "noun_chunks"]
