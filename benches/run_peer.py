"""Parses standard input with a parser that runs from Python, and prints a line for each word.

Usage: run_peer.py udpipe MODEL_FILE | spacy PIPELINE | lexact THREADS
"""

import sys


def udpipe(model_file: str, text: str) -> str:
    from ufal.udpipe import Model, Pipeline

    model = Model.load(model_file)
    if model is None:
        sys.exit(f"{model_file}: UDPipe cannot load this model")
    pipeline = Pipeline(model, "tokenize", Pipeline.DEFAULT, Pipeline.DEFAULT, "conllu")
    return str(pipeline.process(text))


def spacy(pipeline: str, text: str) -> str:
    import spacy

    documents = spacy.load(pipeline, exclude=["ner"]).pipe(text.split("\n\n"))
    return "".join(
        f"{word.text}\t{word.lemma_}\t{word.pos_}\t{word.tag_}\t{word.head.i}\t{word.dep_}\n"
        for document in documents
        for word in document
    )


def lexact(threads: str, text: str) -> str:
    import lexact

    batches = lexact.Parser().parse_batch(text.split("\n\n"), threads=int(threads))
    return lexact.to_conllu(sentence for batch in batches for sentence in batch)


if __name__ == "__main__":
    parse = {"udpipe": udpipe, "spacy": spacy, "lexact": lexact}[sys.argv[1]]
    sys.stdout.buffer.write(parse(sys.argv[2], sys.stdin.buffer.read().decode()).encode())
