//! Damages the examples at random, and asks questions of whatever results.
//!
//! By default it tries a fixed few. For a longer run: `FUZZ_SEED=7 FUZZ_CASES=1000000 cargo test --test fuzz`.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use std::path::Path;
use std::sync::LazyLock;
use whytype::{Document, Query, Side, Slice, Span};

const FRAGMENTS: &str = "let in = fun -> typfun forall rec type fix if then else case | => end test ( ) [ ] , ; : :: \
    @ @< > . + - * ** == < && ! |> ++ +. ? _ () [] x f a T Int Bool A B(x) l= .l 0 1.5 1e true \"s\" \" \\ # \n \r \t \
    é 🙂 → λ “ \u{a0} \u{feff} \u{2028} (x,x) @<T> :T (_) \
    ¿ ?? ⧖ ^^p( ^^p() ^s ` `a` ... \\/ { } module use theorem eval hint M Ж λx \
    def return elif lambda when of with for and List list option .. -- // := int";

/// The code of every example, in pieces that end at a space or a punctuation mark.
static PROGRAMS: LazyLock<Vec<Vec<String>>> = LazyLock::new(|| {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples");
    let entries = ["lessons", "gallery"].iter().flat_map(|name| examples.join(name).read_dir().unwrap());
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let pieces = |path| {
        let page = std::fs::read_to_string(path).unwrap().replace(['⟦', '⟧'], "");
        let code = page.split("```").nth(1).unwrap().trim_start_matches("hazel");
        let alike = |a: &u8, b: &u8| {
            *b == b' '
                || !b.is_ascii()
                || a.is_ascii_alphanumeric() == b.is_ascii_alphanumeric() && *a != b' '
        };
        code.as_bytes().chunk_by(alike).map(|piece| String::from_utf8_lossy(piece).into()).collect()
    };
    paths.iter().map(pieces).collect()
});

/// Replaces a few pieces of an example by nothing, a fragment, or a stretch of any example.
fn damaged_program() -> impl Strategy<Value = String> {
    let stretch = (any::<[Index; 2]>(), 1..30usize).prop_map(|([program, start], length)| {
        let program = program.get(&PROGRAMS);
        program.iter().skip(start.index(program.len())).take(length).cloned().collect::<String>()
    });
    let fragment = select(FRAGMENTS.split(' ').collect::<Vec<_>>()).prop_map(|text| format!("{text} "));
    let replacement = prop_oneof![1 => Just(String::new()), 3 => fragment, 1 => stretch];
    let edits = prop::collection::vec((any::<Index>(), 0..3usize, replacement), 1..8);
    (any::<Index>(), edits).prop_map(|(program, edits)| {
        let mut pieces = program.get(&PROGRAMS).clone();
        for (start, length, replacement) in edits {
            let start = start.index(pieces.len());
            pieces.splice(start..pieces.len().min(start + length), [replacement]);
        }
        pieces.concat()
    })
}

fn fragment_soup() -> impl Strategy<Value = String> {
    let fragments = prop::collection::vec(select(FRAGMENTS.split(' ').collect::<Vec<_>>()), 0..24);
    (fragments, select(&["", " "])).prop_map(|(fragments, between)| fragments.join(between))
}

fn assert_well_formed(document: &Document, slice: &Slice, length: u32) {
    let ends: Vec<u32> =
        slice.spans.iter().flat_map(|lit| [lit.span.0, lit.span.1]).chain([length]).collect();
    assert!(ends.is_sorted(), "lit spans are in order, apart, and inside the text");
    Document::new(&document.sliced_program(slice.terms()).program).unwrap();
}

fn interrogate(text: &str, places: &[[Index; 2]]) {
    let document = Document::new(text).unwrap();
    let length = document.text().encode_utf16().count() as u32;
    for (diagnostic, position) in document.report().diagnostics.iter().zip(0..) {
        assert!(diagnostic.span.0 <= diagnostic.span.1 && diagnostic.span.1 <= length);
        for side in document.explain(position).unwrap().sides {
            assert_well_formed(&document, &side, length);
        }
    }
    for [place, choice] in places {
        let offset = place.index(length as usize + 2) as u32;
        let span = Span(offset, offset + choice.get(&[0, 0, 1, 12]));
        document.completions(offset);
        for side in [Side::Synthesis, Side::Analysis] {
            let whole = document.slice(span, side, &Query::default()).unwrap();
            assert_eq!(whole.focus, document.focus(span).span);
            assert_well_formed(&document, &whole, length);

            let mut query = Query::default();
            query.parts = choice.get(&whole.tokens).path.clone().map(|path| vec![path]);
            let part = document.slice(span, side, &query).unwrap();
            assert!(part.terms().is_within(whole.terms()), "a part lies inside the whole");

            (query.unfolded, query.alternative) = (query.parts.clone(), Some(1));
            assert_well_formed(&document, &document.slice(span, side, &query).unwrap(), length);
        }
    }
}

fn config() -> Config {
    let setting =
        |name, default| std::env::var(name).map_or(default, |value| value.parse::<u32>().expect(name));
    Config {
        cases: setting("FUZZ_CASES", 1_000),
        rng_seed: RngSeed::Fixed(setting("FUZZ_SEED", 0).into()),
        failure_persistence: None,
        ..Config::default()
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn damaged_programs_are_answered(text in damaged_program(), places in any::<[[Index; 2]; 6]>()) {
        interrogate(&text, &places);
    }

    #[test]
    fn loose_fragments_are_answered(text in fragment_soup(), places in any::<[[Index; 2]; 3]>()) {
        interrogate(&text, &places);
    }

    #[test]
    fn any_bytes_are_decoded_or_refused(start in select(vec![&b""[..], b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf"]), rest in any::<Vec<u8>>()) {
        if let Ok(text) = whytype::decode(&[start, &rest].concat()) {
            prop_assert!(!text.contains(['\r', '\0']));
            interrogate(&text, &[]);
        }
    }
}
