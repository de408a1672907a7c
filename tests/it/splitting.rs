//! Sentence ends that the rules decide, whatever the network's odds.

use lexact::Parser;

/// `‖` marks each end. The white space after it belongs to neither sentence.
fn check_with(mut parser: Parser, cases: &[&str]) {
    let wrong = cases.iter().filter_map(|case| {
        let sentences = parser.parse(&case.replace('‖', ""));
        let found: Vec<_> = sentences.iter().map(|sentence| sentence.text().to_owned()).collect();
        (!case.split('‖').map(str::trim).eq(&found)).then_some(found)
    });
    assert_eq!(wrong.collect::<Vec<_>>(), Vec::<Vec<String>>::new());
}

fn check(cases: &[&str]) {
    check_with(Parser::new(), cases);
}

#[test]
fn citations_and_measures_go_on() {
    check(&[
        "We rely on Ames v. Lund, 77 F. Supp. 3d 5 (N.D. Ill. 2014), and on Fed. R. Evid. 702.",
        "It is set by Ohio Rev. Code Ann. § 12 and by Pub. L. 99-514.",
        "Both Vibrio spp. grew within 30 min. on agar, as Suppl. Fig. 2 shows.",
        "See Hale on Torts 12 (3d ed. 1990), Miss. Code Ann. § 4 and the U.S. Office of Ethics.",
        "Compare Deut. 6:5 with Gal. 5:14 first.",
        "The U.S. Senate and the U.S. Open met J. K. Young at St. Paul.",
        "Ask Mr Okafor or Mktg. Director Lund about it.",
    ]);
}

#[test]
fn an_abbreviation_can_end_a_sentence() {
    check(&[
        "Doors shut at 7 p.m.‖ Latecomers must wait.",
        "Doors shut at 7 p.m. Friday and at 9 a.m. GMT.",
        "At 7 p.m. Maria went home.",
        "He was born in the U.S.‖ Nobody believes it.",
        "We turned into Elm St.‖ Leaves lay everywhere.",
        "They lack factor X.‖ Bleeding is common.",
        "It binds to cyclin D.‖ Cells then divide.",
    ]);
}

#[test]
fn degrees_laws_zones_and_greetings_go_by_their_kind() {
    check(&[
        "He has an LL.B. from Leeds and a D.Sc. from York.",
        "The claim arose under Cal. Laws § 1714 and Wash. Civil Rule 12.",
        "The witness said so, id. at 14, and again, doc. at 90.",
        "We left at 7 p.m.‖ Local people stayed.",
        "We left at 7 p.m. Lisbon time and at 9 a.m. Eastern on Friday.",
        "It was sent on 04/11/2019 03:15 PM Eastern time.",
        "Good Lord, People are odd.",
    ]);
}

#[test]
fn emoji_notes_and_quotes_stay_with_their_sentence() {
    check(&[
        "It works! 🥳🥳‖ Ship it.",
        "The river froze. 🥶",
        "Salt raises pressure.3,4‖ Exercise lowers it.⁵‖ Both matter.[6]‖ We agree.",
        "She wrote \"never again.\"2‖ Nobody listened.",
        "He left early.‖ \"Why did he go?\" Anna asked.",
        "We saw the house.‖Nobody was home.",
    ]);
}

#[test]
fn markers_open_items_and_headings_end_with_their_line() {
    check(&[
        "Pack these:‖\n- a torch‖\n- spare socks",
        "(i) Rinse the rice‖\n(ii) Drain it",
        "c. The fee is due in May.",
        "4.2 The licence ends in May.",
        "Sign it.‖ 2. Post it.",
        "3.The tenant pays for water.",
        "## 3. Other ways in‖\nthere are none.",
        "> We agree.‖\n> So do they.",
        "The total for the year, after a long and careful count, came to\n12.‖ It was low.",
    ]);
}

#[test]
fn a_mark_inside_a_sentence_does_not_end_it() {
    check(&[
        "The answer is . . . probably not.",
        "We heard Help! on the radio.",
        "The cat — would you believe it? — came back.",
        "Had she gone? the boy wondered.",
        "\"Why not?\" Omar retorted.",
        "\"Is that all?\" Ben's mother asked.",
        "\"Why not?\"‖ Omar was surprised.",
    ]);
}

#[test]
fn a_lexicon_declares_abbreviations() {
    let text = "We asked Ing. Novak and Dipl.-Kfm. Roth about the Verord. 12 rules.";
    assert!(Parser::new().parse(text)[0].words().all(|word| word.form() != "Verord."));
    let parser = || Parser::new().with_lexicon("abbreviation ing. Dipl.-Kfm. Verord").unwrap();
    check_with(parser(), &[text, "Read the Verord.‖ It is short."]);
    let sentence = parser().parse(text).remove(0);
    let dotted = sentence.words().map(|word| word.form()).filter(|form| form.ends_with('.'));
    assert_eq!(dotted.collect::<Vec<_>>(), ["Ing.", "Dipl.-Kfm.", "Verord.", "."]);
}

#[test]
fn a_bad_abbreviation_is_named() {
    for (line, cause) in
        [("abbreviation", "expected abbreviations"), ("abbreviation a. 4.", "letter")]
    {
        let error = Parser::new().with_lexicon(line).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_word_hyphenated_at_a_line_end_is_one_word_as_typed() {
    let analysis = |text: &str| -> Vec<_> {
        let sentence = Parser::new().parse(text).remove(0);
        for word in sentence.words() {
            let typed = text.chars().take(word.end()).skip(word.start());
            assert_eq!(typed.collect::<String>(), word.form());
        }
        sentence.words().map(|word| (word.lemma().to_owned(), word.head())).collect()
    };
    let clean = analysis("The government published its findings.");
    for gap in ["-\n", "-\r\n  ", "\u{AD}\n"] {
        assert_eq!(analysis(&format!("The govern{gap}ment published its find{gap}ings.")), clean);
    }
    for kept in ["It is a well-\nknown fact.", "We met first-\nand second-year students."] {
        assert!(Parser::new().parse(kept)[0].words().all(|word| !word.form().contains('\n')));
    }
}

#[test]
fn ruled_lines_and_time_stamps_stand_alone() {
    check(&[
        "==========‖ Please see the figures below.",
        "04/11/2019 03:15 PM‖ Dana will call you.",
        "It was sent on 04/11/2019 03:15 PM and came back.",
    ]);
}

#[test]
fn the_formulas_of_a_letter_stand_alone() {
    check(&[
        "Dear colleagues and friends, welcome to the fair.",
        "Hello Ines,‖ Payment was sent on Friday.",
        "Ines and Tom -‖ Please read the draft.",
        "The draft is ready.‖ Warm wishes,‖ Ines Okafor",
        "Thanks, Ines!",
        "Hello, I am Ines.",
        "Here are both.‖ - Price list.xlsx‖ - terms.pdf",
        "Open the second file - terms.pdf, I think - and sign it.",
        "(The Harbour Gazette)‖ Ferries will stop at noon.",
        "[https://example.org/ferries]‖ (The Harbour Gazette)‖ Ferries will stop at noon.",
        "The timetable [https://example.org/ferries] (PDF) has changed.",
        "Good Evening Ines -‖ I have signed the draft.",
    ]);
}
