"""The teacher's steps that only other languages need."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from teacher import asides, conllu, split, tokens


def test_an_aside_is_labelled_apart_and_hangs_on_the_word_before_it():
    seen = []

    def label(parts):
        for part in parts:
            seen.append("".join(word.form for word in part))
            root = max(at for at, word in enumerate(part, 1) if word.form.isalpha())
            for at, word in enumerate(part, 1):
                word.head, word.relation = (0, "root") if at == root else (root, "dep")
                word.upos = "NOUN" if word.form.isalpha() else "PUNCT"
        return parts

    [sentence] = asides.label_apart([[*map(conllu.Word, "a（bc）d")]], label)
    assert seen == ["ad", "「bc」"]
    assert "".join(word.form for word in sentence) == "a（bc）d"
    assert [word.head for word in sentence] == [6, 4, 4, 1, 4, 0]
    assert sentence[3].relation == "appos"


def test_an_abbreviation_nearly_always_has_its_stop():
    lines = ["O Sr. Sá viu o mar. Tem aprox. dez anos.", "O mar é azul."] * 3
    assert tokens.abbreviations(lines) == ["aprox", "sr"]


def test_a_token_of_several_words_is_written_again(tmp_path):
    rows = ["1-2\tdo" + "\t_" * 8, "1\tde" + "\t_" * 8, "2\to" + "\t_" * 8]
    (tmp_path / "in").write_text("\n".join(rows))
    conllu.write(tmp_path / "out", conllu.read(tmp_path / "in"), has_tokens=True)
    assert rows[0] in (tmp_path / "out").read_text().splitlines()


def test_text_without_spaces_is_measured_by_its_characters():
    assert split.size("吾輩は猫である。名前") == 7
