"""The teacher's steps. Each can be stopped, and goes on from its files when it is run again."""

import argparse
from pathlib import Path


def arguments() -> argparse.Namespace:
    """Reads the command line."""
    parser = argparse.ArgumentParser(prog="python -m teacher", description=__doc__)
    steps = parser.add_subparsers(dest="step", required=True)

    train = steps.add_parser("train", help="fine-tune the teacher on treebanks")
    train.add_argument("treebanks", type=Path, nargs="+")
    train.add_argument("--dev", type=Path, required=True, help="a treebank to report scores on")
    train.add_argument("--entities", type=Path, nargs=2, default=[], metavar=("TRAIN", "DEV"))
    train.add_argument("--encoder", choices=["mpnet", "xlm-roberta"], default="mpnet")
    train.add_argument("--epochs", type=int, default=3)

    split = steps.add_parser("split", help="split a folder of text, a paragraph a line, into words")
    split.add_argument("folder", type=Path)
    split.add_argument("--words", type=int, default=10**9, help="take this many, evenly by file")
    only = split.add_mutually_exclusive_group()
    only.add_argument("--doubtful", action="store_true", help="drop most easy sentences")
    only.add_argument("--displaced", action="store_true", help="keep those that may have a gap")

    label = steps.add_parser("label", help="label what `split` wrote, on one core")
    label.add_argument("--keep-trees", action="store_true", help="give them only tags and names")
    label.add_argument("--lead", type=float, help="what Lexact's own arcs gain over the others")
    label.add_argument("--asides", action="store_true", help="label round brackets' words apart")
    review = steps.add_parser("review", help="rate Lexact's trees of the same, on one core")
    for step in (label, review):
        step.add_argument("teacher", type=Path)
        step.add_argument("folder", type=Path)
        step.add_argument("--share", type=int, nargs=2, default=[1, 1], metavar=("K", "OF"))

    tokens = steps.add_parser("tokens", help="split a whole folder of text into one CoNLL-U file")
    tokens.add_argument("folder", type=Path)
    tokens.add_argument("--mecab", action="store_true", help="with MeCab, and not with Lexact")

    vectors = steps.add_parser("vectors", help="write vectors for the words of CoNLL-U files")
    vectors.add_argument("files", type=Path, nargs="+")
    vectors.add_argument("--words", type=int, required=True, help="for this many of them")

    critic = steps.add_parser("critic", help="train the critic on what `review` wrote")
    critic.add_argument("folder", type=Path)
    critic.add_argument("--trees", type=Path, nargs="*", default=[], help="labelled CoNLL-U too")
    critic.add_argument("--dev", type=Path, required=True, help="a treebank to calibrate it on")
    critic.add_argument("--start", type=Path, help="a model whose critic to go on from")

    names = steps.add_parser("names", help="write the names in what `label` wrote as IOB2")
    names.add_argument("folder", type=Path)

    mend = steps.add_parser("mend", help="mend the systematic faults in what `label` wrote")
    mend.add_argument("folder", type=Path)

    compose = steps.add_parser("compose", help="recast labelled sentences as rarer kinds of text")
    compose.add_argument("folder", type=Path)

    score = steps.add_parser("score", help="score the teacher on a treebank")
    score.add_argument("teacher", type=Path)
    score.add_argument("treebank", type=Path)

    for step in (split, tokens, review, critic):
        step.add_argument("--lexact", default="lexact", help="the command that parses")
        step.add_argument("--model", default="en", help="the model that it parses with")
    for step in (train, split, tokens, vectors, label, review, critic, names, mend, compose):
        step.add_argument("--out", type=Path, required=True)
    return parser.parse_args()


def run(args: argparse.Namespace) -> None:
    """Imports each step late, since PyTorch takes seconds to load and some do without it."""
    if args.step == "split":
        from teacher.split import displaced, doubtful, split

        thin = doubtful if args.doubtful else displaced if args.displaced else bytes
        split(args.folder, args.words, args.lexact, args.out, thin, args.model)
    elif args.step == "tokens":
        from teacher.tokens import by_lexact, by_mecab

        if args.mecab:
            by_mecab(args.folder, args.out)
        else:
            by_lexact(args.folder, args.lexact, args.model, args.out)
    elif args.step == "vectors":
        from teacher.vectors import write

        write(args.files, args.words, args.out)
    elif args.step == "names":
        from teacher.names import export

        export(args.folder, args.out)
    elif args.step == "mend":
        from teacher.mend import mend

        mend(args.folder, args.out)
    elif args.step == "compose":
        from teacher.compose import compose

        compose(args.folder, args.out)
    elif args.step == "train":
        from teacher.train import train

        train(args.treebanks, args.dev, args.entities, args.encoder, args.epochs, args.out)
    else:
        import torch

        from teacher.critic import fit
        from teacher.label import LEXACT_LEAD, TREEBANK_LEAD, label, score
        from teacher.review import review
        from teacher.signs import Student

        torch.set_num_threads(1)
        if args.step == "score":
            print(score(args.teacher, args.treebank))
        elif args.step == "critic":
            student = Student(args.lexact, args.model)
            fit(args.folder, args.trees, args.dev, student, args.start, args.out)
        elif not 1 <= args.share[0] <= args.share[1]:
            raise SystemExit("--share: K must be from 1 to OF")
        elif args.step == "label":
            lead = TREEBANK_LEAD if args.keep_trees else args.lead or LEXACT_LEAD
            share, shares = args.share[0] - 1, args.share[1]
            label(args.teacher, args.folder, args.out, share, shares, lead, args.asides)
        else:
            share, shares = args.share[0] - 1, args.share[1]
            review(
                args.teacher, args.folder, Student(args.lexact, args.model), args.out, share, shares
            )


if __name__ == "__main__":
    try:
        run(arguments())
    except OSError as error:
        raise SystemExit(f"error: {error}") from error
