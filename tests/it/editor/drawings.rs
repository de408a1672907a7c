//! The terminal tree, brackets and SVG, on crossing arcs and long sentences.

use lexact::Sentence;
use lexact::format::read_conllu;

fn sentence(words: &[(&str, usize, &str)]) -> Sentence {
    let row = |(id, (form, head, relation)): (usize, &(&str, usize, &str))| {
        format!("{id}\t{form}\t_\t_\t_\t_\t{head}\t{relation}\t_\t_\n")
    };
    read_conllu(&(1..).zip(words).map(row).collect::<String>()).unwrap().remove(0)
}

fn stranded() -> Sentence {
    sentence(&[
        ("Who", 4, "obl"),
        ("did", 4, "aux"),
        ("she", 4, "nsubj"),
        ("dance", 0, "root"),
        ("with", 1, "case"),
        ("?", 4, "punct"),
    ])
}

/// Each word is attached to one that was placed before it, in a random order.
fn random_heads(random: &mut fastrand::Rng, count: usize) -> Vec<usize> {
    let (mut order, mut heads) = ((1..=count).collect::<Vec<_>>(), vec![0; count]);
    random.shuffle(&mut order);
    (1..count).for_each(|placed| heads[order[placed] - 1] = order[random.usize(..placed)]);
    heads
}

fn with_heads(heads: &[usize]) -> Sentence {
    sentence(&heads.iter().map(|&head| ("w", head, "dep")).collect::<Vec<_>>())
}

fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    element.split_once(&format!(" {name}=\"")).unwrap().1.split('"').next().unwrap()
}

#[test]
fn a_crossing_arc_leaves_the_words_in_order() {
    let tree = "\
Who did she dance with ?
1  ┌─ Who   4  obl
2  ├─ did   4  aux
3  ├─ she   4  nsubj
4  dance    0  root
5  ├╌ with  1  case  (depends on Who)
6  └─ ?     4  punct

";
    assert_eq!(stranded().to_tree(), tree);
    let brackets = "[root [obl Who] [aux did] [nsubj she] dance [case@1 with] [punct ?]]\n";
    assert_eq!(stranded().to_brackets(), brackets);
    let svg = stranded().to_svg();
    assert!(svg.contains(r#"<g class="arc crossing" data-word="5" data-head="1">"#));
    assert_eq!(svg.matches("arc crossing").count(), 1);
}

#[test]
fn any_tree_can_be_read_back_from_its_brackets() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let count = random.usize(1..12);
        let heads = random_heads(&mut random, count);
        // For each phrase: the one around it, the head that its label names, and its own word.
        let (mut phrases, mut open, mut next) = (Vec::new(), Vec::<usize>::new(), 0);
        for item in with_heads(&heads).to_brackets().split_whitespace() {
            if item.starts_with('[') {
                let named = item.split_once('@').map(|(_, head)| head.parse::<usize>().unwrap());
                phrases.push((open.last().copied(), named, 0));
                open.push(phrases.len() - 1);
            } else {
                next += 1;
                phrases[open[open.len() - 1]].2 = next;
                open.truncate(open.len() - item.matches(']').count());
            }
        }
        let governs = |head: usize, word: usize| {
            std::iter::successors(Some(word), |&word| heads.get(word.wrapping_sub(1)).copied())
                .any(|ancestor| ancestor == head)
        };
        assert_eq!(phrases.len(), count);
        for &(around, named, word) in &phrases {
            let head = heads[word - 1];
            assert_eq!(named.unwrap_or(around.map_or(0, |phrase| phrases[phrase].2)), head);
            let crosses = (head.min(word) + 1..head.max(word)).any(|other| !governs(head, other));
            assert_eq!(named.is_some(), crosses, "{heads:?}");
        }
    }
}

#[test]
fn arcs_that_overlap_are_at_different_heights() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let svg = with_heads(&random_heads(&mut random, 9)).to_svg();
        let arcs = svg.lines().filter(|line| line.starts_with("<g class=\"arc"));
        let arcs: Vec<_> = (arcs.filter(|arc| attribute(arc, "data-head") != "0"))
            .map(|arc| {
                ["data-word", "data-head", "y"].map(|key| attribute(arc, key).parse().unwrap())
            })
            .map(|[word, head, y]: [usize; 3]| (word.min(head), word.max(head), y))
            .collect();
        assert_eq!(arcs.len(), 8);
        for (at, a) in arcs.iter().enumerate() {
            for b in arcs[..at].iter().filter(|b| a.0 < b.1 && b.0 < a.1) {
                assert_ne!(a.2, b.2);
                assert!(!(a.0 <= b.0 && b.1 <= a.1) || a.2 < b.2, "{a:?} is under {b:?}");
            }
        }
    }
}

#[test]
fn a_long_sentence_wraps_and_keeps_every_arc() {
    let heads = random_heads(&mut fastrand::Rng::with_seed(3), 4000);
    let svg = with_heads(&heads).to_svg();
    assert!(attribute(&svg, "width").parse::<usize>().unwrap() <= 1200);
    assert!(svg.len() < 1000 * heads.len());
    let mut drawn = vec![None; heads.len()];
    for arc in svg.lines().filter(|line| line.starts_with("<g class=\"arc")) {
        let word: usize = attribute(arc, "data-word").parse().unwrap();
        drawn[word - 1] = attribute(arc, "data-head").parse::<usize>().ok();
    }
    assert_eq!(drawn, heads.into_iter().map(Some).collect::<Vec<_>>());
}

#[test]
fn markup_in_a_word_stays_text() {
    let svg = sentence(&[("<script>&\u{1}", 0, "<b>")]).to_svg();
    assert!(svg.contains(">&lt;script&gt;&amp;␁</text>"));
    assert!(!svg.contains("<script") && !svg.contains("<b>"));
}
