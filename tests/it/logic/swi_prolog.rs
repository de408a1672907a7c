//! The same answers in the same order as SWI-Prolog. These need `swipl`, so `.ci/logic` runs them.

use std::process::Command;

use fastrand::Rng;
use lexact_logic::{Limits, Program};

use super::built_ins::{PRELUDE, goals};
use super::engine::GOALS;
use super::syntax::TERMS;

const NONTERMINALS: usize = 5;
const MOST_ANSWERS: usize = 40;
/// With last calls optimised, version 9.0.4 wrongly proves `p` from
/// `p :- q(_, _).  q(_, Y) :- r(Y, Y).  r(a, b).`
pub(super) const NO_LAST_CALLS: &str = "set_prolog_flag(last_call_optimisation, false)";

/// What SWI-Prolog prints as it loads a file.
pub(super) fn swipl(source: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("compared.pl");
    let settings = ":- style_check(-singleton), style_check(-no_effect).";
    std::fs::write(&path, format!("{settings}\n{source}")).unwrap();
    let output = Command::new("swipl")
        .env("LC_ALL", "C.UTF-8")
        .args(["-q", "-g", "halt"])
        .arg(path)
        .output();
    let output = output.expect("swipl is not installed");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(!errors.contains("ERROR"), "{errors}");
    String::from_utf8(output.stdout).unwrap()
}

/// A random DCG that ends on any input of known length: a rule calls an earlier nonterminal, or
/// its own, only once it has read a word.
struct Generator {
    random: Rng,
    seed: u64,
}

impl Generator {
    fn pick(&mut self, options: &[&str]) -> String {
        self.random.choice(options).unwrap().to_string()
    }

    fn word(&mut self) -> String {
        self.pick(&["a", "a", "b", "b", "'C d'", "X", "Y", "_"])
    }

    /// Only a head has variables inside a compound, and those take words, so no term is cyclic.
    fn argument(&mut self) -> String {
        self.pick(&["X", "Y", "Z", "Z", "_", "_", "_", "a", "b", "-1", "f(a)", "[b]"])
    }

    fn rule(&mut self, own: usize) -> String {
        let head = format!("n{}_{own}", self.seed);
        match self.random.u8(..8) {
            0 => format!("{head}(t(V, W), {}) --> [V, W].\n", self.argument()),
            1 => format!(
                "{head}({}, [V|_]) --> [V], {}.\n",
                self.argument(),
                self.body(own, true, 2)
            ),
            2 => format!(
                "{head}(_, {}), [{}] --> [{}, _].\n",
                self.argument(),
                self.word(),
                self.word()
            ),
            _ => format!(
                "{head}({}, {}) --> {}.\n",
                self.argument(),
                self.argument(),
                self.body(own, false, 3)
            ),
        }
    }

    fn body(&mut self, own: usize, has_read: bool, depth: usize) -> String {
        let inner = |generator: &mut Self| generator.body(own, has_read, depth - 1);
        let callable = if has_read { 0 } else { own + 1 }..NONTERMINALS;
        match self.random.u8(if depth == 0 { 9..20 } else { 0..20 }) {
            0..=2 => format!("({}, {})", inner(self), inner(self)),
            3 | 4 => format!("([{}], {})", self.word(), self.body(own, true, depth - 1)),
            5 | 6 => format!("({} {} {})", inner(self), self.pick(&[";", "|"]), inner(self)),
            7 => format!(
                "({} {} {} ; {})",
                inner(self),
                self.pick(&["->", "*->"]),
                inner(self),
                inner(self)
            ),
            8 => format!("(\\+ {})", inner(self)),
            9 => self.pick(&["!", "{!}", "[]", "[]"]),
            10 | 11 => {
                let test = self.pick(&[
                    "X = Y",
                    "X \\= a",
                    "X == Y",
                    "var(Z)",
                    "atom(Y)",
                    "member(Z, [a, b])",
                ]);
                format!("{{{test}}}")
            }
            12..=16 if !callable.is_empty() => {
                let name = format!("n{}_{}", self.seed, self.random.usize(callable));
                let (first, second) = (self.argument(), self.argument());
                match self.random.u8(..6) {
                    0 => format!("call({name}({first}), {second})"),
                    _ => format!("{name}({first}, {second})"),
                }
            }
            _ => format!("[{}]", self.word()),
        }
    }

    fn grammar(&mut self) -> String {
        let mut rules = String::new();
        for own in 0..NONTERMINALS {
            // Now and then there are enough rules for the hashed index.
            let most = if self.random.u8(..8) == 0 { 12 } else { 4 };
            rules.extend((0..self.random.usize(1..=most)).map(|_| self.rule(own)));
        }
        rules
    }

    fn query(&mut self) -> String {
        let words: Vec<_> = (0..self.random.usize(..5))
            .map(|_| self.pick(&["a", "b", "a", "'C d'", "_"]))
            .collect();
        let name = format!("n{}_{}", self.seed, self.random.usize(..2));
        let start = match self.random.u8(..4) {
            0 => self.body(0, false, 2),
            _ => format!("{name}({}, _)", self.pick(&["_", "_", "a"])),
        };
        format!("phrase({start}, [{}]{})", words.join(", "), self.pick(&["", ", _"]))
    }
}

#[test]
#[ignore = "needs swipl"]
fn random_grammars_give_the_same_answers_in_the_same_order() {
    let grammars = std::env::var("LEXACT_GRAMMARS").map_or(1000, |count| count.parse().unwrap());
    let (mut script, mut cases) = (String::new(), Vec::new());
    for seed in 0..grammars {
        let mut generator = Generator { random: Rng::with_seed(seed), seed };
        let grammar = generator.grammar();
        let program = Program::read(&grammar).unwrap();
        script += &grammar;
        for query in (0..8).map(|_| generator.query()) {
            let answers = program.query(&query, Limits::default()).unwrap().take(MOST_ANSWERS);
            let answers: String = answers.map(|answer| answer.unwrap() + "\n").collect();
            script += &format!(
                ":- {NO_LAST_CALLS}, G = {query}, forall(limit({MOST_ANSWERS}, G), (write_canonical(G), nl)), writeln('%').\n"
            );
            cases.push((format!("seed {seed}\n{grammar}?- {query}."), answers));
        }
    }
    let output = swipl(&script);
    assert_eq!(output.matches("%\n").count(), cases.len());
    for ((case, ours), theirs) in cases.iter().zip(output.split("%\n")) {
        assert_eq!(ours, theirs, "{case}");
    }
    let ambiguous = cases.iter().filter(|(_, answers)| answers.lines().count() > 1).count();
    assert!(ambiguous > cases.len() / 10, "only {ambiguous} queries have an order to compare");
    println!(
        "{} queries, {ambiguous} ambiguous, {} answers",
        cases.len(),
        output.lines().count() - cases.len()
    );
}

#[test]
#[ignore = "needs swipl"]
fn the_expected_values_of_other_tests_are_swi_prologs() {
    let terms = TERMS
        .iter()
        .map(|(term, canonical)| (format!("Read = ({term}), write_canonical(Read)"), *canonical));
    let goals = GOALS.iter().copied().chain(goals()).map(|(goal, values)| {
        (format!("forall(({goal}), (write_canonical(X), write(' ')))"), values)
    });
    let cases: Vec<_> = terms.chain(goals).collect();
    let directives: String = cases.iter().map(|(goal, _)| format!(":- {goal}, nl.\n")).collect();
    let output = swipl(&format!("{PRELUDE}{directives}"));
    assert_eq!(
        output.lines().map(str::trim_end).collect::<Vec<_>>(),
        cases.iter().map(|case| case.1).collect::<Vec<_>>()
    );
}
