"""Rebuilds a shipped model, with its critic, from the data that README.md names.

Run it again after any interruption: it passes over each step that is done, and the steps themselves
go on from their last epoch or file.
"""

import argparse
import os
from collections.abc import Callable
from pathlib import Path

from recipes import english, learned
from recipes.workshop import Workshop

RECIPES: dict[str, Callable[[Workshop], None]] = {
    "en": english.DEFAULT,
    "en-large": english.LARGE,
    "pt": learned.PORTUGUESE,
    "ja": learned.JAPANESE,
}


def main() -> None:
    """Reads the command line, and takes the steps."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of treebanks, entities and text")
    parser.add_argument("--model", choices=RECIPES, default="en", help="the one to rebuild")
    parser.add_argument("--work", type=Path, required=True, help="a folder for what is made")
    parser.add_argument("--lexact", default="lexact", help="the command")
    args = parser.parse_args()
    lexact = str(Path(args.lexact).resolve()) if os.sep in args.lexact else args.lexact
    # A folder for each model, so that none takes another's steps for its own.
    work = args.work.resolve() / args.model
    RECIPES[args.model](Workshop(args.data.resolve(), work, lexact))


if __name__ == "__main__":
    main()
