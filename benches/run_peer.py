"""Parses standard input with a parser that runs from Python, and prints a line for each word.

Usage: run_peer.py udpipe[-words] MODEL_FILE | spacy[-entities] PIPELINE | spacy-words LANGUAGE
                 | lexact THREADS
"""

import sys
from collections.abc import Callable
from functools import partial


def udpipe(model_file: str, text: str, *, parses: bool = True) -> str:
    from ufal.udpipe import Model, Pipeline

    model = Model.load(model_file)
    if model is None:
        sys.exit(f"{model_file}: UDPipe cannot load this model")
    stage = Pipeline.DEFAULT if parses else Pipeline.NONE
    pipeline = Pipeline(model, "tokenize", stage, stage, "conllu")
    return str(pipeline.process(text))


def spacy(pipeline: str, text: str, *, entities: bool = False) -> str:
    import spacy

    documents = spacy.load(pipeline, exclude=[] if entities else ["ner"]).pipe(text.split("\n\n"))
    return "".join(
        f"{word.text}\t{word.lemma_}\t{word.pos_}\t{word.tag_}\t{word.head.i}\t{word.dep_}\n"
        for document in documents
        for word in document
    )


def spacy_words(language: str, text: str) -> str:
    import spacy

    nlp = spacy.blank(language)
    nlp.add_pipe("sentencizer")
    words = (word for document in nlp.pipe(text.split("\n\n")) for word in document)
    return "".join(f"{word.text}\t{word.is_sent_start}\n" for word in words)


def lexact(threads: str, text: str) -> str:
    import lexact

    batches = lexact.Parser().parse_batch(text.split("\n\n"), threads=int(threads))
    return lexact.to_conllu(sentence for batch in batches for sentence in batch)


PEERS: dict[str, Callable[[str, str], str]] = {
    "udpipe": udpipe,
    "udpipe-words": partial(udpipe, parses=False),
    "spacy": spacy,
    "spacy-entities": partial(spacy, entities=True),
    "spacy-words": spacy_words,
    "lexact": lexact,
}

if __name__ == "__main__":
    parse = PEERS[sys.argv[1]]
    sys.stdout.buffer.write(parse(sys.argv[2], sys.stdin.buffer.read().decode()).encode())
