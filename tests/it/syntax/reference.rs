//! `find` against a plain recursive matcher, on random patterns, trees and graphs.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lexact::Pattern;
use lexact::format::read_conllu;

use crate::run::{command, finish, objects};

const FORMS: [&str; 3] = ["a", "b", "ab"];
const RELATIONS: [&str; 3] = ["obj", "nsubj", "nsubj:pass"];
const ALONG_ARCS: [&str; 8] = [">", "<", ">>", "<<", ">++", ">--", "<++", "<--"];
const ACROSS: [&str; 9] = [".", "..", "-", "--", "$+", "$-", "$++", "$--", "=="];

/// The id of a word, or a relation, for each name.
type Names = BTreeMap<String, String>;

/// A value as a pattern writes it, and the strings that it matches.
type Value = (&'static str, &'static [&'static str]);

struct Node {
    form: Option<Value>,
    /// As `{word!:a}` if it is 1, and as `!{word:a}` if it is 2.
    negation: u8,
    name: Option<&'static str>,
    conditions: Vec<Condition>,
}

struct Link {
    operator: &'static str,
    relation: Option<Value>,
    name: Option<&'static str>,
    other: Node,
}

enum Condition {
    Link(Link),
    Not(Box<Condition>),
    Optional(Box<Condition>),
    Either(Vec<Condition>, Vec<Condition>),
}

struct Arc {
    head: usize,
    dependent: usize,
    relation: &'static str,
}

/// The first arcs, one for each word, are a tree.
struct Graph {
    forms: Vec<&'static str>,
    arcs: Vec<Arc>,
}

fn node(random: &mut Rng, depth: usize, may_name: bool) -> Node {
    let forms: [Value; 4] =
        [("a", &["a"]), ("/a|b/", &["a", "b"]), ("/.*b/", &["b", "ab"]), ("a|ab", &["a", "ab"])];
    let form = random.choice(forms).filter(|_| random.bool());
    Node {
        negation: form.and_then(|_| random.choice([0, 0, 0, 0, 0, 0, 1, 2])).unwrap_or(0),
        form,
        name: random.choice(["x", "y", "z"]).filter(|_| may_name && random.bool()),
        conditions: (0..random.usize(..=depth))
            .map(|_| condition(random, depth, may_name))
            .collect(),
    }
}

fn condition(random: &mut Rng, depth: usize, may_name: bool) -> Condition {
    let several = |random: &mut Rng, may_name| {
        (0..random.usize(1..3)).map(|_| condition(random, 1, may_name)).collect()
    };
    let either = |random: &mut Rng, may_name| {
        Condition::Either(several(random, may_name), several(random, may_name))
    };
    let link = |random: &mut Rng, may_name: bool| {
        let relations: [Value; 3] =
            [("obj", &["obj"]), ("nsubj", &["nsubj"]), ("/nsubj.*/", &["nsubj", "nsubj:pass"])];
        let operator = random.choice([&ALONG_ARCS[..], &ACROSS].concat()).unwrap();
        let has_arc = ALONG_ARCS.contains(&operator);
        Condition::Link(Link {
            operator,
            relation: random.choice(relations).filter(|_| has_arc && random.bool()),
            name: random.choice(["r", "s"]).filter(|_| has_arc && may_name && random.u8(..4) == 0),
            other: node(random, depth - 1, may_name),
        })
    };
    match random.u8(..14) {
        0 if depth > 1 => Condition::Not(Box::new(either(random, false))),
        1..4 if depth > 1 => either(random, may_name),
        4..6 => Condition::Not(Box::new(link(random, false))),
        6..8 => Condition::Optional(Box::new(link(random, may_name))),
        _ => link(random, may_name),
    }
}

/// The parts between colons.
fn pattern(random: &mut Rng) -> Vec<Node> {
    let first = node(random, 3, true);
    [first].into_iter().chain((random.u8(..4) == 0).then(|| node(random, 1, true))).collect()
}

fn write_pattern(parts: &[Node]) -> String {
    parts.iter().map(write_node).collect::<Vec<_>>().join(" : ")
}

fn write_name(name: Option<&str>) -> String {
    name.map_or(String::new(), |name| format!("={name}"))
}

fn write_node(node: &Node) -> String {
    let [inner, outer] = [1, 2].map(|way| if node.negation == way { "!" } else { "" });
    let form = node.form.map_or(String::new(), |(value, _)| format!("word{inner}:{value}"));
    format!("{outer}{{{form}}}{}{}", write_name(node.name), write_all(&node.conditions))
}

fn write_all(conditions: &[Condition]) -> String {
    conditions.iter().map(|condition| " ".to_owned() + &write(condition)).collect()
}

fn write(condition: &Condition) -> String {
    match condition {
        Condition::Not(inner) => format!("!{}", write(inner)),
        Condition::Optional(inner) => format!("?{}", write(inner)),
        Condition::Either(a, b) => format!("[{} |{}]", write_all(a), write_all(b)),
        Condition::Link(Link { operator, relation, name, other }) => {
            let (open, close) = if other.conditions.is_empty() { ("", "") } else { ("(", ")") };
            let (relation, name) = (relation.map_or("", |r| r.0), write_name(*name));
            format!("{operator}{relation}{name} {open}{}{close}", write_node(other))
        }
    }
}

/// Nothing, if the name stands for something else.
fn bind(mut names: Names, name: Option<&str>, value: impl ToString) -> Option<Names> {
    let value = value.to_string();
    name.is_none_or(|name| *names.entry(name.into()).or_insert(value.clone()) == value)
        .then_some(names)
}

impl Graph {
    /// The tree's arcs may cross, and `more` arcs may close cycles.
    fn random(random: &mut Rng, more: usize) -> Self {
        let mut ids: Vec<_> = (1..=random.usize(1..9)).collect();
        random.shuffle(&mut ids);
        let mut ends: Vec<_> =
            (0..ids.len()).map(|at| (*random.choice(&ids[..at]).unwrap_or(&0), ids[at])).collect();
        ends.sort_by_key(|&(_, dependent)| dependent);
        let any = |random: &mut Rng| random.usize(1..=ids.len());
        ends.extend((0..more).map(|_| (any(random), any(random))).filter(|(a, b)| a != b));
        let arc = |(head, dependent)| Arc {
            head,
            dependent,
            relation: random.choice(RELATIONS).unwrap(),
        };
        let arcs = ends.into_iter().map(arc).collect();
        Self { forms: ids.iter().map(|_| random.choice(FORMS).unwrap()).collect(), arcs }
    }

    fn conllu(&self) -> String {
        let row = |(form, Arc { head, dependent, relation }): (&&str, &Arc)| {
            let own = self.arcs.iter().filter(|arc| arc.dependent == *dependent);
            let deps: BTreeSet<_> =
                own.map(|arc| format!("{}:{}", arc.head, arc.relation)).collect();
            let deps = Vec::from_iter(deps).join("|");
            format!("{dependent}\t{form}\t_\t_\t_\t_\t{head}\t{relation}\t{deps}\t_\n")
        };
        self.forms.iter().zip(&self.arcs).map(row).collect::<String>() + "\n"
    }

    fn matches(&self, parts: &[Node]) -> Vec<(usize, Names)> {
        let ids = || 1..=self.forms.len();
        let anywhere = |ways: Vec<Names>, part| {
            let each = |names: Names| ids().flat_map(move |id| self.fit(part, id, names.clone()));
            ways.into_iter().flat_map(each).collect()
        };
        let from = |id| {
            let ways = parts[1..].iter().fold(self.fit(&parts[0], id, Names::new()), anywhere);
            ways.into_iter().map(move |way| (id, way))
        };
        Vec::from_iter(ids().flat_map(from).collect::<BTreeSet<_>>())
    }

    /// Every way to extend `names` so that the word fits.
    fn fit(&self, node: &Node, id: usize, names: Names) -> Vec<Names> {
        let has_form = node.form.is_none_or(|(_, forms)| forms.contains(&self.forms[id - 1]));
        let names = bind(names, node.name, id).filter(|_| has_form == (node.negation == 0));
        names.map_or(Vec::new(), |names| self.meet_all(&node.conditions, id, names))
    }

    fn meet_all(&self, all: &[Condition], id: usize, names: Names) -> Vec<Names> {
        all.iter().fold(vec![names], |ways, condition| {
            let ways = ways.into_iter().flat_map(|names| self.meet(condition, id, names));
            Vec::from_iter(ways.collect::<BTreeSet<_>>())
        })
    }

    fn meet(&self, condition: &Condition, id: usize, names: Names) -> Vec<Names> {
        match condition {
            Condition::Not(inner) | Condition::Optional(inner)
                if self.meet(inner, id, names.clone()).is_empty() =>
            {
                vec![names]
            }
            Condition::Not(_) => Vec::new(),
            Condition::Optional(inner) => self.meet(inner, id, names),
            Condition::Either(a, b) => {
                [a, b].map(|all| self.meet_all(all, id, names.clone())).concat()
            }
            Condition::Link(link) => {
                let mut ways = Vec::new();
                for other in 1..=self.forms.len() {
                    for relation in self.between(id, link.operator, other) {
                        let fits = link.relation.is_none_or(|r| r.1.contains(&relation));
                        let names = bind(names.clone(), link.name, relation).filter(|_| fits);
                        ways.extend(
                            names.into_iter().flat_map(|n| self.fit(&link.other, other, n)),
                        );
                    }
                }
                ways
            }
        }
    }

    /// The relation of the arc at `b`, for each way in which `a operator b` holds.
    fn between(&self, a: usize, operator: &str, b: usize) -> Vec<&'static str> {
        let has_arc =
            |head, to| self.arcs.iter().any(|arc| (arc.head, arc.dependent) == (head, to));
        let are_siblings = (1..=self.forms.len()).any(|head| has_arc(head, a) && has_arc(head, b));
        let holds = |arc: &&Arc| match (operator, (arc.head, arc.dependent)) {
            (">", ends) => ends == (a, b),
            ("<", ends) => ends == (b, a),
            (">++", ends) => ends == (a, b) && b > a,
            (">--", ends) => ends == (a, b) && b < a,
            ("<++", ends) => ends == (b, a) && b > a,
            ("<--", ends) => ends == (b, a) && b < a,
            (">>", (head, to)) => to == b && self.reaches(a, head, &[]),
            ("<<", (head, to)) => head == b && self.reaches(to, a, &[]),
            (".", _) => b == a + 1,
            ("-", _) => b + 1 == a,
            ("..", _) => b > a,
            ("--", _) => b < a,
            ("$+", _) => are_siblings && b == a + 1,
            ("$-", _) => are_siblings && b + 1 == a,
            ("$++", _) => are_siblings && b > a,
            ("$--", _) => are_siblings && b < a,
            _ => a == b,
        };
        let mut relations: Vec<_> = self.arcs.iter().filter(holds).map(|a| a.relation).collect();
        relations.truncate(if ACROSS.contains(&operator) { 1 } else { usize::MAX });
        relations
    }

    fn reaches(&self, from: usize, to: usize, path: &[usize]) -> bool {
        let mut onward = self.arcs.iter().filter(|arc| arc.head == from && !path.contains(&from));
        from == to || onward.any(|arc| self.reaches(arc.dependent, to, &[path, &[from]].concat()))
    }
}

#[test]
fn find_agrees_with_a_plain_matcher() {
    const CASES: usize = 10_000;
    let mut random = Rng::with_seed(7);
    let mut matching = 0;
    for _ in 0..CASES {
        let (parts, tree) = (pattern(&mut random), Graph::random(&mut random, 0));
        let pattern = Pattern::new(&write_pattern(&parts)).unwrap();
        let sentence = read_conllu(&tree.conllu()).unwrap().remove(0);
        let names = |each: &lexact::Match<'_>| -> Names {
            let words = each.named().map(|(name, word)| (name.into(), word.id().to_string()));
            words.chain(each.relations().map(|(name, found)| (name.into(), found.into()))).collect()
        };
        let matches = pattern.find(&sentence).unwrap();
        let mut found: Vec<_> =
            matches.iter().map(|each| (each.word().id(), names(each))).collect();
        found.sort();
        assert_eq!(found, tree.matches(&parts), "{pattern:?} {sentence:?}");
        assert_eq!(pattern.is_match(&sentence), Ok(!found.is_empty()));
        matching += usize::from(!found.is_empty());
    }
    assert!((CASES / 4..CASES * 3 / 4).contains(&matching), "{matching}");
}

#[test]
fn so_does_a_search_of_graphs() {
    let mut random = Rng::with_seed(11);
    let graphs: Vec<_> = (0..20).map(|_| Graph::random(&mut random, 3)).collect();
    let treebank: String = graphs.iter().map(Graph::conllu).collect();
    let listed = |sentence: &serde_json::Value| {
        let read = |each: &serde_json::Value| {
            let pairs = |key: &str| each[key].as_object().cloned().into_iter().flatten();
            let words = pairs("named").map(|(name, word)| (name, word["id"].to_string()));
            let arcs = pairs("relations").map(|(name, arc)| (name, arc.as_str().unwrap().into()));
            (each["id"].as_u64().unwrap() as usize, words.chain(arcs).collect::<Names>())
        };
        let mut matches = Vec::from_iter(sentence["matches"].as_array().unwrap().iter().map(read));
        matches.sort();
        matches
    };
    let mut matching = 0;
    for _ in 0..200 {
        let parts = pattern(&mut random);
        let source = write_pattern(&parts);
        let mut find = command("find --graph --input conllu --output json");
        let (_, out, errors) = finish(find.arg(&source), &treebank);
        let found: Vec<_> = objects(&out).iter().map(listed).collect();
        let expected = graphs.iter().map(|graph| graph.matches(&parts));
        let expected: Vec<_> = expected.filter(|matches| !matches.is_empty()).collect();
        assert_eq!((&found, errors.as_str()), (&expected, ""), "{source}");
        matching += found.len();
    }
    assert!((1000..3000).contains(&matching), "{matching}");
}
