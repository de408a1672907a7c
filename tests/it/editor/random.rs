//! Two tabs edit, draft, undo, reload and save at random, while the file changes and the server dies.

use std::fs;

use serde_json::{Value, json};

use super::tabs::{action, from_tab};
use super::{Editor, TREEBANK, on, set, tabs, with_text};

fn random_edit(random: &mut fastrand::Rng, document: &str, index: usize) -> Value {
    let sentences = lexact::format::read_conllu(document).unwrap();
    let count = sentences[index].words().len();
    let word = random.usize(1..=count);
    let form = sentences[index].word(word).unwrap().form();
    let (start, end) = form.split_at(form.floor_char_boundary(form.len() / 2));
    let text = ["<b>&amp;", "# x", "_", "naïve 東京", "a|b=c", "\"\\"][random.usize(..6)];
    let mut edit = match random.usize(..16) {
        0..3 => set(index, word, "head", &random.usize(..=count).to_string()),
        3..5 => set(
            index,
            word,
            ["lemma", "deprel", "upos", "xpos", "feats", "deps"][random.usize(..6)],
            text,
        ),
        5 | 6 => with_text(on(index, word, "split-word"), &format!("{start} {end}")),
        7 => with_text(
            on(index, word, "comments"),
            &format!("sent_id = {}\ntext = {text}", random.u64(..)),
        ),
        _ => {
            let plain =
                "join-words multiword split-sentence join-sentences raise lower check hold accept";
            on(index, word, plain.split(' ').nth(random.usize(..9)).unwrap())
        }
    };
    edit["proposal"] = json!({"kind": "mend"});
    edit
}

/// The letters of the tokens, which no edit here may change.
fn letters(document: &str) -> String {
    let rows = document.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let (mut letters, mut covered) = (String::new(), 0);
    for row in
        rows.map(|line| line.split('\t').collect::<Vec<_>>()).filter(|row| !row[0].contains('.'))
    {
        if let Some((first, last)) = row[0].split_once('-') {
            covered = last.parse::<usize>().unwrap() + 1 - first.parse::<usize>().unwrap();
        } else if covered > 0 {
            covered -= 1;
            continue;
        }
        letters.extend(row[1].split(' '));
    }
    letters
}

const NAMES: [&str; 2] = ["a", "b"];

/// The editor, and what must be true of it.
struct World {
    editor: Editor,
    /// Every document so far, and which of them is the present one.
    versions: Vec<String>,
    present: usize,
    /// For the step to each version, the tab that last took it or took it back.
    owners: Vec<usize>,
    file: String,
    is_unsaved: bool,
    /// For each tab, the view that an open draft began from, and whether only edits have come since.
    drafts: [Option<(Value, bool)>; 2],
    /// What has happened, so that the test can tell that it tried everything.
    events: Vec<&'static str>,
}

impl World {
    fn document(&self) -> &str {
        &self.versions[self.present]
    }

    /// Sends an action, and confirms it if it is questioned, which must be just when `is_risky`.
    fn insist(&mut self, tab: usize, name: &str, is_risky: bool) {
        let mut view = self.editor.done(action("view"));
        view = from_tab(&self.editor, NAMES[tab], &view, action(name));
        assert_eq!(view["question"].is_string(), is_risky, "{name}");
        if is_risky {
            assert_eq!(self.editor.download(), self.document());
            let confirmed = json!({"action": name, "confirmed": true});
            view = from_tab(&self.editor, NAMES[tab], &view, confirmed);
            self.events.push("question");
        }
        assert_eq!(view["message"], "");
        self.disturb();
        self.is_unsaved = true;
    }

    fn disturb(&mut self) {
        self.drafts.iter_mut().flatten().for_each(|draft| draft.1 = false);
    }

    fn add_version(&mut self, tab: usize, document: String) {
        self.present += 1;
        self.versions.splice(self.present.., [document]);
        self.owners.splice(self.present.., [tab]);
        self.is_unsaved = true;
    }

    fn step_over(&mut self, tab: usize, name: &str, step: usize) {
        let owner = std::mem::replace(&mut self.owners[step], tab);
        self.insist(tab, name, owner != tab);
        self.present = if name == "undo" { step - 1 } else { step };
    }

    fn restart(&mut self) {
        self.editor.restart();
        if !self.is_unsaved {
            (self.versions, self.owners, self.present) = (vec![self.file.clone()], vec![0], 0);
            self.disturb();
        }
    }

    /// An outside change adds letters and no edit changes any, so they tell what saving would lose.
    fn is_behind_the_file(&self) -> bool {
        letters(self.document()) != letters(&self.file)
    }

    fn save(&mut self) {
        if self.is_behind_the_file() {
            self.editor.refused(action("save"));
            self.events.push("conflict");
        } else {
            self.editor.done(action("save"));
            (self.file, self.is_unsaved) = (self.document().into(), false);
            self.events.push("save");
        }
    }

    /// A draft changes its own sentence as it was, or else nothing, however often it is sent.
    fn apply(&mut self, tab: usize, (view, is_undisturbed): (Value, bool), lemma: &str) {
        let source = view["sentence"]["source"].as_str().unwrap();
        let first = source.lines().find(|line| line.starts_with("1\t")).unwrap();
        let mut cells: Vec<_> = first.split('\t').collect();
        cells[2] = lemma;
        let typed = source.replacen(first, &cells.join("\t"), 1);
        let edit = match tab {
            0 => with_text(action("source"), &typed),
            _ => set(0, 1, "lemma", lemma),
        };
        let is_there = self.document().contains(source);
        let answer = from_tab(&self.editor, NAMES[tab], &view, edit.clone());
        if answer["message"] == "" {
            assert!(is_there && answer["sentence"]["source"] == typed);
            self.add_version(tab, self.document().replacen(source, &typed, 1));
            self.events.push(if answer["current"] == view["current"] { "draft" } else { "moved" });
        } else {
            assert!(!(is_there && is_undisturbed), "{}", answer["message"]);
            assert_ne!(from_tab(&self.editor, NAMES[tab], &view, edit)["message"], "");
            self.events.push("refused");
        }
    }

    fn step(&mut self, random: &mut fastrand::Rng, step: usize) {
        let (tab, count) = (random.usize(..2), self.document().matches("\n\n").count());
        let view = self.editor.done(on(random.usize(..count), 0, "view"));
        assert_eq!(view["conflict"], self.is_behind_the_file());
        assert_eq!(view["canUndo"], self.present > 0);
        match random.usize(..50) {
            0 | 1 => self.restart(),
            2..6 => self.save(),
            6 => {
                self.file += &tabs(&format!(
                    "# sent_id = new{step}\n# text = Go\n1  Go  go  VERB  _  _  0  root  _  _\n\n"
                ));
                fs::write(self.editor.path(), &self.file).unwrap();
            }
            7 | 8 => {
                self.insist(tab, "reload", self.is_unsaved);
                self.add_version(tab, self.file.clone());
            }
            9..16 if self.present > 0 => self.step_over(tab, "undo", self.present),
            16..20 if self.present + 1 < self.versions.len() => {
                self.step_over(tab, "redo", self.present + 1);
            }
            20..30 => match self.drafts[tab].take() {
                Some(draft) => self.apply(tab, draft, &format!("draft{step}")),
                None => self.drafts[tab] = Some((view, true)),
            },
            _ => {
                let index = view["current"].as_u64().unwrap() as usize;
                let edit = random_edit(random, self.document(), index);
                let after = from_tab(&self.editor, NAMES[tab], &view, edit.clone());
                if after["revision"] != view["revision"] {
                    if edit["column"] == "lemma" {
                        let word = &after["sentence"]["words"]
                            [edit["word"].as_u64().unwrap() as usize - 1];
                        assert_eq!(word["cells"]["lemma"], edit["text"]);
                    }
                    assert_eq!(letters(&self.editor.download()), letters(self.document()));
                    self.add_version(tab, self.editor.download());
                }
            }
        }
    }
}

#[test]
fn two_tabs_drafts_outside_changes_reloads_and_restarts_lose_nothing() {
    let mut events = Vec::new();
    for seed in 0..4 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut world = World {
            editor: Editor::treebank(),
            versions: vec![tabs(TREEBANK)],
            present: 0,
            owners: vec![0],
            file: tabs(TREEBANK),
            is_unsaved: false,
            drafts: [None, None],
            events: Vec::new(),
        };
        for step in 0..250 {
            world.step(&mut random, step);
            assert_eq!(world.editor.download(), world.document(), "seed {seed}, step {step}");
            assert_eq!(world.editor.file(), world.file, "seed {seed}, step {step}");
        }
        events.append(&mut world.events);
    }
    for event in ["question", "conflict", "save", "draft", "moved", "refused"] {
        assert!(events.contains(&event), "no {event}");
    }
}
