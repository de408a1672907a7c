"""Lists the words that running text seldom capitalises inside a sentence.

Usage: python3 models/common_words.py FILE.txt.gz... > src/language/english/words/common.txt
"""

import gzip
import re
import sys
from collections import Counter

FEWEST_USES = 16
# The share of its uses inside a sentence in which a word must be in lower case.
LOWER_SHARE = 0.7
# After a word in lower case it opens no sentence, and with no stop it is no abbreviation.
INNER_WORD = re.compile(r"(?<=[a-z,] )[A-Za-z][a-z]{1,19}\b(?!\.|['’]t)")


def main() -> None:
    uses: Counter[str] = Counter()
    for path in sys.argv[1:]:
        with gzip.open(path, "rt", encoding="utf-8") as file:
            uses.update(INNER_WORD.findall(file.read()))
    for word, count in sorted(uses.items()):
        total = count + uses[word.capitalize()]
        if word.islower() and count >= FEWEST_USES and count >= LOWER_SHARE * total:
            print(word)


if __name__ == "__main__":
    main()
