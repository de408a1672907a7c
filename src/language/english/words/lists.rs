//! Closed lists of English words that the splitting rules ask about.

use ahash::RandomState;
use std::collections::HashMap;
use std::sync::LazyLock;

bitflags::bitflags! {
    /// The lists that a word is on.
    #[derive(Clone, Copy, Default)]
    pub(crate) struct Lists: u32 {
        /// Abbreviations that lead into more words, and so hardly ever end a sentence.
        const TITLE = 1;
        /// Abbreviations that are not words.
        const ABBREVIATION = 1 << 1;
        /// Abbreviations that are also words.
        const AMBIGUOUS = 1 << 2;
        /// Abbreviations that are also words, and come before a number.
        const NUMBERED = 1 << 3;
        /// Words that are capitalised only to open a sentence.
        const OPENER = 1 << 4;
        /// These keep their hyphen, as do `uh-huh` and `COVID-19`.
        const PREFIX = 1 << 5;
        const SUFFIX = 1 << 6;
        /// Endings of domain and file names.
        const DOMAIN = 1 << 7;
        /// What follows an apostrophe in a clitic.
        const CLITIC = 1 << 8;
        /// Words that begin with an apostrophe.
        const ELIDED = 1 << 9;
        const UNIT = 1 << 10;
        /// Two words written as one.
        const FUSED = 1 << 11;
        /// A word, or two that lack their apostrophe.
        const PERHAPS_FUSED = 1 << 12;
        /// Words that can follow `it's` or `you're`, and never `its` or `your`.
        const PREDICATE = 1 << 13;
        /// Abbreviations that close a phrase, and so often a sentence.
        const CLOSING = 1 << 14;
        /// Days and months, which may follow a time of day with a capital.
        const CALENDAR = 1 << 15;
        /// Nouns that a letter numbers, as in `vitamin C`.
        const LETTERED = 1 << 16;
        /// Common words that are names after an initial or after `U.S.`.
        const NAME = 1 << 17;
        /// Prepositions that open a sentence with a time or a place.
        const FRONTING = 1 << 18;
        const INTERJECTION = 1 << 19;
        /// Verbs that report speech or thought.
        const REPORTING = 1 << 20;
        /// The last words of a letter before its writer's name.
        const SIGN_OFF = 1 << 21;
        /// Endings of the names of files that are sent with mail.
        const ATTACHED = 1 << 22;
        /// Abbreviations that are also words, and with a capital are titles before a name.
        const RANK = 1 << 23;
        /// The same in lower case, which stand between two names.
        const BETWEEN_NAMES = 1 << 24;
        /// Titles that are also written with no stop.
        const HONORIFIC = 1 << 25;
        /// Words that name a time zone, and are other things too.
        const ZONE = 1 << 26;
        /// Words that greet, alone or after `Good`.
        const GREETING = 1 << 27;
        const PREPOSITION = 1 << 28;
        /// Fused words that are only a missing space, and so no multiword token.
        const RUN_TOGETHER = 1 << 29;
        /// A word, or with a capital and before a verb, two that lack their apostrophe.
        const FUSED_BEFORE_VERB = 1 << 30;
        /// Pronouns that open no sentence.
        const OBJECT = 1 << 31;
        const SPLIT = Self::FUSED.bits() | Self::PERHAPS_FUSED.bits() | Self::FUSED_BEFORE_VERB.bits();
        const SHORTENED = Self::TITLE.bits() | Self::ABBREVIATION.bits() | Self::AMBIGUOUS.bits()
            | Self::NUMBERED.bits();
    }
}

const LISTS: &[(Lists, &str)] = &[
    (
        Lists::TITLE,
        "mr mrs ms mx messrs mme mlle dr drs prof profs fr msgr gov govs sen sens reps pres supt \
         lt lieut col maj capt cmdr cdr adm sgt cpl pvt pfc brig insp atty asst cllr revd mt vs \
         cf viz approx attn",
    ),
    (
        Lists::ABBREVIATION.union(Lists::CLOSING),
        "etc inc corp co ltd llc bros jr sr esq st ste ave blvd rd hwy pkwy ln sq bldg dept univ \
         assn assocs ala ariz calif colo conn fla kan ky md mich minn mont neb nev okla tenn tex \
         vt wis wyo ibid ft yr yrs hr hrs lb lbs oz tbsp tsp qt doz mos wk wks sp spp",
    ),
    (
        Lists::ABBREVIATION,
        "assoc govt intl natl feb apr jun jul aug sep sept oct nov dec mon tue tues thu thur \
         thurs fri eg ie pp vol vols ext tel ph misc esp incl eds excl avg mfg supp suppl civ \
         crim cir ct cong sess const compl evid proc amdt bankr affd subd subch subsec regs decl \
         aff exh tr br defs cit seq ff cl cls nn eqs eqn eqns tbl appx sched subsp ssp cv cvs syn \
         aq soln concd anhyd resp wt abbr abbrev adj adv transl repr orig publ ser fol fols acct \
         accts amt qty pkg pkgs pcs mgr mgmt secy treas appt mtg pmt bal inst acad soc assy ctr \
         cnr constr exod deut judg chron neh esth pss prov eccl eccles isa jer ezek obad zech \
         zeph heb eph thess philem cor jas",
    ),
    (
        Lists::AMBIGUOUS,
        "gen rep rev hon det sat sun wed jan mar mass miss ill wash ore pa la va ga mo del ind al \
         ed est min mins max sec secs apt dist cal fed pub bus com comm app stat reg res ann def \
         ex dep pl pet opp arg rec doc mem mot cert id am prop ins lab pen fam gov prot sup super \
         temp conc var fl dir exec trans div sci med biol chem phys psych int lit pt pts",
    ),
    (
        Lists::NUMBERED,
        "no nos fig figs art arts ch chap chaps eq op para paras ref refs pt pg pop ca p c b d v \
         n l ll sect tab exp rm matt rom gal phil tim lev num sam dan hos mic mal lam ps josh",
    ),
    (
        Lists::OPENER,
        "a after all also although an and are as at because before both but by can could did do \
         does each even for from he her here his how however i if in is it its let many meanwhile \
         most my no not now on once one our please she since so some still such thank thanks that \
         the their then there these they this those though thus to today was we what when where \
         which while who why with would yes yet you your",
    ),
    (
        Lists::PREFIX,
        "e u x uh mm covid agro ante anti arch bi bio co counter cross cyber de eco ex extra inter intra macro \
         mega micro mid mini mis multi neo non pan para peri post pre pro proto pseudo psycho \
         quasi re semi sub super trans tri ultra un uni vice",
    ),
    (Lists::SUFFIX, "esque ette fest fold gate ish itis less most rama wise"),
    (
        Lists::DOMAIN,
        "com org net edu gov mil int info biz io ai dev app co uk ca au nz de fr eu ru cn jp br nl \
         ch tv ly html htm php asp aspx pdf doc docx xls xlsx ppt pptx txt rtf csv json xml yaml \
         toml md jpg jpeg png gif svg wav zip gz exe js py rs cpp",
    ),
    (
        Lists::ATTACHED,
        "pdf doc docx xls xlsx ppt pptx txt rtf csv htm html jpg jpeg png gif zip vcf",
    ),
    (Lists::SIGN_OFF, "sincerely faithfully truly respectfully regards wishes best thanks cheers"),
    (Lists::CLITIC, "s m d ll re ve"),
    (Lists::ELIDED, "s m d ll re ve em n til till cause bout tis twas"),
    (
        Lists::UNIT,
        "am pm k m mm cm km kg mg g lb lbs oz ml ft mi mph kph kb mb gb tb hz khz mhz ghz kw mw \
         kwh mwh min mins hr hrs sec ms yr yrs bn million billion",
    ),
    (
        Lists::FUSED,
        "can|not gon|na wan|na got|ta out|ta lem|me gim|me i|m i|ve you|re you|ve you|ll they|re \
         they|ve they|ll we|ve it|ll that|s there|s here|s what|s he|s she|s else|s do|nt does|nt \
         did|nt ca|nt wo|nt ai|nt is|nt are|nt was|nt were|nt has|nt have|nt had|nt could|nt \
         would|nt should|nt",
    ),
    (
        Lists::FUSED.union(Lists::RUN_TOGETHER),
        "a|lot a|bit a|few a|little as|well at|least each|other in|case in|fact in|front in|spite \
         of|course",
    ),
    (Lists::FUSED_BEFORE_VERB, "i|ll i|d let|s"),
    (Lists::PERHAPS_FUSED, "it|s you|r"),
    (
        Lists::CALENDAR,
        "monday tuesday wednesday thursday friday saturday sunday mondays tuesdays wednesdays \
         thursdays fridays saturdays sundays mon tue tues wed thu thur thurs fri sat sun january \
         february march april may june july august september october november december jan feb \
         mar apr jun jul aug sep sept oct nov dec christmas",
    ),
    (Lists::ZONE, "eastern central mountain pacific atlantic greenwich local standard"),
    (Lists::OBJECT, "me him us them"),
    (Lists::RANK, "gen rep rev hon det"),
    (Lists::BETWEEN_NAMES, "v var"),
    (Lists::HONORIFIC, "mr mrs ms mx dr prof"),
    (Lists::GREETING, "hi hello hey dear greetings morning afternoon evening"),
    (
        Lists::LETTERED,
        "vitamin vitamins hepatitis influenza appendix annex exhibit schedule attachment plan \
         option type group class grade category section part table figure panel phase series \
         model level block gate terminal platform room building drive factor generation",
    ),
    (
        Lists::NAME,
        "open steel code census news mail bank route highway patent dollar mint cellular forces \
         troops citizenship customs treasury soccer young cook baker banks fields woods waters \
         stone wood bell bird fish fox frost hill hope hunt lamb long love low page price rice \
         rose snow strong sweet ward wells west white black green gray day power powers rich wise \
         bacon butler carpenter farmer hunter porter",
    ),
    (
        Lists::FRONTING.union(Lists::PREPOSITION),
        "at by around about after before until from since between in on within outside across \
         throughout",
    ),
    (Lists::PREPOSITION, "of to for with without into onto over under through during per via"),
    (
        Lists::INTERJECTION,
        "alas oh ah aha lo hark hush pooh pshaw bah hm hmm hmmm mmm shh psst thx pls plz",
    ),
    (
        Lists::REPORTING,
        "say said says ask asked asks cried cries replied replies answered wondered wonders thought \
         thinks exclaimed shouted whispered muttered murmured demanded inquired enquired called \
         yelled screamed snapped added repeated continued gasped sighed laughed roared begged \
         pleaded mused queried",
    ),
    (
        Lists::PREDICATE,
        "a an the not been because so too also always really my your his her gonna ok okay",
    ),
];

#[derive(Clone, Copy, Default)]
struct Entry {
    lists: Lists,
    /// For two words written as one, the length of the first.
    stem: Option<u8>,
}

static ENTRIES: LazyLock<HashMap<u64, Entry, RandomState>> = LazyLock::new(|| {
    let mut entries = HashMap::<u64, Entry, _>::with_capacity_and_hasher(1700, RandomState::new());
    for &(list, words) in LISTS {
        for word in words.split(' ') {
            let letters = word.bytes().filter(|&byte| byte != b'|');
            let entry = entries.entry(letters.fold(0, extend_key)).or_default();
            entry.lists |= list;
            entry.stem = entry.stem.or(word.find('|').map(|length| length as u8));
        }
    }
    entries
});

/// A hash that ignores case and is the same on every machine.
pub(super) fn key(word: &[u8]) -> u64 {
    word.iter().copied().fold(0, extend_key)
}

pub(super) fn extend_key(key: u64, byte: u8) -> u64 {
    (key.rotate_left(23) ^ u64::from(byte | 0x20)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

pub(super) fn look_up(key: u64) -> Lists {
    ENTRIES.get(&key).map_or(Lists::empty(), |entry| entry.lists)
}

/// Where a clitic may start inside `word`, a run of letters that `after` follows.
pub(super) fn stem_length(word: &[u8], after: &[u8]) -> Option<usize> {
    match (word, after) {
        ([_, .., b'n' | b'N'], [b'\'', b't' | b'T', rest @ ..]) => {
            (!rest.first().is_some_and(u8::is_ascii_alphabetic)).then(|| word.len() - 1)
        }
        (_, [b'\'' | b'-' | b'@' | b'_', b'A'..=b'z', ..] | [b'0'..=b'9', ..]) => None,
        _ => {
            let Entry { lists, stem } = ENTRIES.get(&key(word))?;
            let may_precede_verb =
                after.is_empty() && matches!(word, [b'A'..=b'Z', b'a'..=b'z', ..]);
            let may_be_fused = may_precede_verb || !lists.contains(Lists::FUSED_BEFORE_VERB);
            stem.map(usize::from).filter(|&stem| may_be_fused && stem < word.len())
        }
    }
}

/// Whether the word, in any case, is on one of these lists.
pub(crate) fn is_on(word: &str, lists: Lists) -> bool {
    look_up(key(word.as_bytes())).intersects(lists)
}
