"""The editor's problems and the parser's labels agree with `udvalidate`. No browser is needed."""

# ruff: noqa: SIM905

import json
import random
import re
import subprocess
from collections import Counter, defaultdict
from urllib.request import urlopen

from conftest import PROGRAM, serve

# A pattern for udvalidate's names of a rule, and one for what the editor says. udvalidate looks no
# further in a sentence that breaks one of the first four.
RULES = {
    "invalid-ehead|unknown-ehead|invalid-deps|deps-self-loop": "DEPS has (the head|``)",
    "multiple-roots": "more than one root",
    "non-tree": "round in a circle",
    "invalid-feature|(unsorted|repeated)-feature.*": "feature.* (form|order)",
    "unknown-upos": "no universal part",
    "invalid-deprel|unknown-udeprel": "no universal relation",
    "invalid-edeprel|unknown-eudeprel": "no enhanced relation",
    "enhanced-(0-is-not-root|root-is-not-0)": "DEPS must have `root`",
    "unsorted-deps.*|repeated-deps": "DEPS has arcs",
    "unconnected-egraph": "does not connect",
    "0-is-not-root|root-is-not-0": "no other word, has",
    "right-to-left-.*": "must come before",
    "punct-.*-nonproj": "may not cross",
    **{
        f"rel-upos-{relation}": f"(?<!`PUNCT`) cannot be `{relation}[`:]"
        for relation in "advmod aux case cc cop det expl mark nummod punct".split()
    },
    "upos-rel-punct": "`PUNCT` cannot be",
    "rel-upos-fixed": "`PROPN` cannot be `fixed`|parts of a name",
    "goeswith-(upos|feats)": "`goeswith` needs",
    "goeswith-(gap|nospace)": "a piece must follow",
    "fixed-gap": "parts its fixed expression",
    "too-many-subjects": "another subject",
    "too-many-objects": "another object",
    "obl-should-be-nmod": "takes `nmod`",
    "leaf-.*|orphan-parent": "which cannot take",
}
TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()
RELATIONS = """acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det
discourse dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan
parataxis punct reparandum vocative xcomp nsubj:outer csubj:outer nsubj:pass obl:agent""".split()
FEATURES = """_ _ _ _ Polarity=Neg Poss=Yes ExtPos=ADP ExtPos=PROPN Case=Acc,Nom|Number[psor]=Sing
Number=Sing|NumType=Card""".split()
ODD_CELLS = {
    3: "N noun".split(),
    5: """plural a=B A=b A= 1A=B A=B|A=C B=C|A=B A=C,B A=B,B A[]=B A[X]=B A[x=B A]=B A=B|_ A=1
    A=B|Ab=C|A=D A[1]=B A=É""".split(),
    7: "object nsubj:Pass obl:a:b obl: root det:x".split(),
}
ODD_ARCS = """1 x:dep 01:dep 9:dep 1.1:dep 1:object 1:ref 1:obl:out_of 1:obl:_of 1:obl:OF 1:root
0:dep 1:obl:arg:über:acc 1:obl:à:à 1:obl:a:b:c:d 1:dep|1:dep 1:obj|1:dep 0:root|1:dep 1:dep|0:root
1:nmod:の 1:nmod:2 1:obl: _ 2:dep""".split()


def sentence(chance, rows):
    """A short tree that breaks few rules, so that one does not hide another."""
    for row in rows:
        row[3], row[5] = chance.choice(TAGS), chance.choice(FEATURES)
        row[9] = chance.choice(["_"] * 6 + ["Subject=Outer", "SpaceAfter=No"])
    favourites = chance.choice(
        [RELATIONS] * 4
        + [["punct", "dep"], ["fixed", "punct", "dep"], ["goeswith", "advmod", "punct", "aux"]]
        + [["nsubj", "csubj", "nsubj:outer", "obj"], ["obl", "nmod", "cop", "csubj:outer"]]
        + [["det", "nmod", "acl", "advmod"]]
    )
    order = chance.sample(rows, len(rows))
    for at, row in enumerate(order):
        row[6:8] = (
            (chance.choice(order[:at])[0], chance.choice(favourites)) if at else ("0", "root")
        )
        if chance.random() < 0.5:
            usual = {"punct": "PUNCT", "goeswith": "X", "advmod": "ADV", "obl": "NOUN"}
            row[3] = usual.get(row[7], row[3])
    victim, other = chance.sample(rows, 2)
    match chance.randrange(12):
        case 0:
            victim[6] = chance.choice([other[0], "0"])
        case 1 | 2:
            column = chance.choice([3, 5, 5, 5, 7])
            victim[column] = chance.choice(ODD_CELLS[column])
        case 3 | 4:
            for row in rows:
                row[8] = f"{row[6]}:{row[7]}"
            victim[8] = chance.choice(ODD_ARCS)
    return "".join("\t".join(row) + "\n" for row in rows)


def incidents(path, *flags):
    """By `sent_id`, the names of the rules that udvalidate finds broken."""
    command = ["udvalidate", "--max-err", "0", *flags, path]
    said = subprocess.run(command, check=False, capture_output=True, text=True).stderr
    assert re.search(r"\*\*\* (PASSED|FAILED)", said), said
    names = defaultdict(set)
    for sent_id, name in re.findall(
        r"^\[Line \d+ Sent (\S+)\]: \[L\d \w+ (\S+)\]", said, re.MULTILINE
    ):
        names[sent_id].add(name)
    return names


def test_the_editor_finds_what_udvalidate_does(tmp_path):
    chance, path = random.Random(1), tmp_path / "trees.conllu"
    trees = [
        sentence(chance, [[str(word + 1), "w", *"_" * 8] for word in range(chance.randint(2, 5))])
        for _ in range(4000)
    ]
    path.write_text("".join(f"# sent_id = {at}\n{tree}\n" for at, tree in enumerate(trees)))
    expected, seen, rules = incidents(path, "--lang", "ud", "--level", "3"), Counter(), list(RULES)
    disagreements = []
    server, address = serve(tmp_path, path)
    try:
        for at, tree in enumerate(trees):
            request = json.dumps({"action": "view", "sentence": at, "query": str(at)})
            with urlopen(f"{address}act", request.encode()) as answer:
                said = "\n".join(item["text"] for item in json.load(answer)["sentence"]["problems"])
            theirs = {r for r in rules for name in expected[str(at)] if re.fullmatch(r, name)}
            ours = {rule for rule in rules if re.search(RULES[rule], said)}
            if fatal := theirs.intersection(rules[:4]):
                ours, theirs = ours & fatal, fatal
            # Of two faults in one label, the editor names the first.
            if "upos-rel-punct" in theirs:
                ours, theirs = (
                    {re.sub(r"^(rel-upos-|goeswith-\(upos).*", "upos-rel-punct", r) for r in found}
                    for found in (ours, theirs)
                )
            if "parts of a name" in said:
                ours, theirs = ours - {"fixed-gap"}, theirs - {"fixed-gap"}
            if ours != theirs:
                disagreements.append(f"{ours ^ theirs}\n{tree}{said}")
            seen.update(ours)
    finally:
        server.kill()
        server.communicate()
    assert not disagreements, "\n\n".join(disagreements[:8])
    assert [rule for rule in rules if seen[rule] < 5] == []


def test_the_parser_breaks_no_rule_on_words_in_any_order(tmp_path):
    words = "the a dog Rome it who is 's hath seems will ran eat of to because and not very two , ("
    chance, path = random.Random(1), tmp_path / "parsed.conllu"
    lines = (" ".join(chance.choices(words.split(), k=chance.randint(2, 12))) for _ in range(300))
    command = [PROGRAM, "parse", "--output", "conllu"]
    path.write_text(subprocess.check_output(command, input="\n\n".join(lines), text=True))
    rules = "|".join([*RULES, "aux-lemma", "cop-lemma"])
    broken = set().union(*incidents(path, "--lang", "en", "--level", "5").values())
    assert [name for name in broken if re.fullmatch(rules, name)] == []
