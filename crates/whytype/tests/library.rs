//! What each name of the library gives, and how trouble inside one is shown.

mod running;

use insta::assert_snapshot;
use running::{at, finished};
use whytype::{Document, RunStatus};

const HELPERS: &str = "let even = fun n -> mod(n, 2) == 0 in \
    let half = fun n -> if even(n) then Some(n / 2) else None in ";

/// Each line is a call and its value. `|` in the name stands between names that mean the same.
const EXAMPLES: &str = r#"
length([1, 2]) ⟶ 2
is_empty([]) ⟶ true
hd|head([1, 2]) ⟶ 1
tail|tl([1, 2]) ⟶ [2]
hd_opt([]) ⟶ None
tl_opt([1, 2]) ⟶ Some([2])
nth([4, 5], 1) ⟶ 5
nth_opt([4, 5], -1) ⟶ None
nth_opt([4, 5], 0) ⟶ Some(4)
cons(1, [2]) ⟶ [1, 2]
append([1], [2]) ⟶ [1, 2]
rev_append([1, 2], [3]) ⟶ [2, 1, 3]
reverse|rev([1, 2]) ⟶ [2, 1]
concat|flatten([[1, 2], [], [3]]) ⟶ [1, 2, 3]
range(-1, 1) ⟶ [-1, 0, 1]
range(1, 0) ⟶ []
range(2 ** 63 - 1, 2 ** 63) ⟶ [9223372036854775807, 9223372036854775808]
init(3, even) ⟶ [true, false, true]
take([1, 2], 1) ⟶ [1]
take([1, 2], -1) ⟶ []
drop([1, 2], 1) ⟶ [2]
drop([1, 2], 5) ⟶ []
slice(1, 3, [4, 5, 6, 7]) ⟶ [5, 6]
take_while([2, 3, 4], even) ⟶ [2]
drop_while([2, 3, 4], even) ⟶ [3, 4]
map([1, 2], string_of_int) ⟶ ["1", "2"]
mapi([5, 5], int_plus) ⟶ [5, 6]
enumerate(["a"]) ⟶ [(0, "a")]
flat_map|concat_map([1, 2], range(0, _)) ⟶ [0, 1, 0, 1, 2]
filter([1, 2, 4], even) ⟶ [2, 4]
filteri([1, 0, 5], int_lt) ⟶ [1, 5]
filter_map([1, 2, 4], half) ⟶ [1, 2]
partition([1, 2, 3], even) ⟶ ([2], [1, 3])
partition_map([1, 2], fun n -> if even(n) then L(n) else R(-n)) ⟶ ([2], [-1])
fold_left([1, 2], int_minus, 0) ⟶ -3
fold_right([1, 2], cons, [3]) ⟶ [1, 2, 3]
any|exists|contains([1, 2], even) ⟶ true
all|for_all([1, 2], even) ⟶ false
mem([(1, "a")], (1, "a")) ⟶ true
find([1, 2, 4], even) ⟶ 2
find_opt([1], even) ⟶ None
find_index([1, 4], even) ⟶ Some(1)
find_map([1, 4, 6], half) ⟶ Some(2)
find_mapi([1, 3], fun (at, n) -> half(at + n)) ⟶ Some(2)
zip|combine([1, 2], ["a"]) ⟶ [(1, "a")]
unzip|split([(1, "a"), (2, "b")]) ⟶ ([1, 2], ["a", "b"])
map2([1, 2], [3, 4, 5], int_times) ⟶ [3, 8]
fold_left2([1, 2], [3, 4], fun (all, x, y) -> x :: y :: all, []) ⟶ [2, 4, 1, 3]
fold_right2([1, 2, 9], [3, 4], fun (x, y, all) -> x :: y :: all, []) ⟶ [1, 3, 2, 4]
any2|exists2([1, 2], [0, 3], int_lt) ⟶ true
all2|for_all2([1, 2], [0, 3], int_lt) ⟶ false
assoc([(1, "a"), (1, "b")], 1) ⟶ "a"
assoc_opt([(1, "a")], 1) ⟶ Some("a")
mem_assoc([(1, "a")], 2) ⟶ false
remove_assoc([(1, "a"), (2, "b"), (1, "c")], 1) ⟶ [(2, "b")]
intersperse([1, 2, 3], 0) ⟶ [1, 0, 2, 0, 3]
unique([(2, [0.]), (1, []), (2, [0. *. -1.])]) ⟶ [(2, [0.]), (1, [])]
unique([nan, nan]) ⟶ [nan, nan]
group_on_key([1, 2, 3], even) ⟶ [(false, [1, 3]), (true, [2])]
sort(int_compare, [3, 1, 4, 1, 5, 9, 2, 6, 5]) ⟶ [1, 1, 2, 3, 4, 5, 5, 6, 9]
sort(fun (a, b) -> int_compare(a / 10, b / 10), [21, 20, 12, 11, 22]) ⟶ [12, 11, 21, 20, 22]
sort(int_compare, []) ⟶ []
fst(1, 2) ⟶ 1
snd(1, 2) ⟶ 2
option_map(Some(1), even) ⟶ Some(false)
option_bind(Some(4), half) ⟶ Some(2)
option_to_list(None) ⟶ []
int_compare(1, 2) ⟶ Lt
float_compare(1., 1.) ⟶ Eq
invert_ord(Lt) ⟶ Gt
string_length("é") ⟶ 2
string_concat|string_join("-", ["a", "b"]) ⟶ "a-b"
string_split("-", "a-b") ⟶ ["a", "b"]
string_sub("abc", 1, 1) ⟶ "b"
string_trim(" a ") ⟶ "a"
string_compare("a", "b") ⟶ -1
string_uppercase("aé") ⟶ "Aé"
string_lowercase("AB") ⟶ "ab"
string_capitalize("ab") ⟶ "Ab"
string_capitalize("éa") ⟶ "éa"
string_uncapitalize("AB") ⟶ "aB"
string_of_int(1) ⟶ "1"
string_of_float(1.) ⟶ "1."
string_of_bool(true) ⟶ "true"
int_of_string("1") ⟶ 1
float_of_string("1.5") ⟶ 1.5
bool_of_string("true") ⟶ true
abs(-1) ⟶ 1
mod(-7, 2) ⟶ -1
int_mod(-7, 2) ⟶ 1
max_int ⟶ 2147483647
min_int ⟶ -2147483648
float_of_int(1) ⟶ 1.
int_of_float(1.5) ⟶ 1
abs_float(-1.) ⟶ 1.
float_mod(5.5, 2.) ⟶ 1.5
ceil(1.5) ⟶ 2.
floor(1.5) ⟶ 1.
sqrt(4.) ⟶ 2.
exp|cos(0.) ⟶ 1.
log|acos(1.) ⟶ 0.
log10(100.) ⟶ 2.
sin|tan|asin|atan(0.) ⟶ 0.
pi ⟶ 3.141592653589793
infinity ⟶ infinity
neg_infinity ⟶ neg_infinity
nan ⟶ nan
epsilon_float ⟶ 2.220446049250313e-16
is_finite|is_infinite(nan) ⟶ false
is_nan(nan) ⟶ true
int_plus(7, 2) ⟶ 9
int_minus(7, 2) ⟶ 5
int_times(7, 2) ⟶ 14
int_divide(7, 2) ⟶ 3
int_power(7, 2) ⟶ 49
int_lt|int_gt(2, 2) ⟶ false
int_lte|int_gte(2, 2) ⟶ true
int_gt|int_gte(7, 2) ⟶ true
float_plus(7., 2.) ⟶ 9.
float_minus(7., 2.) ⟶ 5.
float_times(7., 2.) ⟶ 14.
float_divide(7., 2.) ⟶ 3.5
float_power(7., 2.) ⟶ 49.
float_lt|float_gt|float_neq(2., 2.) ⟶ false
float_lte|float_gte|float_eq(2., 2.) ⟶ true
float_gt|float_gte|float_neq(7., 2.) ⟶ true
bool_and(true, false) ⟶ false
bool_or(true, false) ⟶ true
"#;

#[test]
fn every_name_gives_what_it_should() {
    let mut untried: Vec<&str> = whytype::library().iter().map(|entry| entry.name).collect();
    for (call, value) in EXAMPLES.lines().filter_map(|line| line.split_once(" ⟶ ")) {
        let (names, arguments) = call.split_at(call.find('(').unwrap_or(call.len()));
        for name in names.split('|') {
            let (run, outcome) = finished(&format!("{HELPERS}{name}{arguments}"));
            assert!(run.document().report().diagnostics.is_empty(), "{name}{arguments}");
            assert_eq!((outcome.status, &*outcome.value), (RunStatus::Value, value), "{name}{arguments}");
            untried.retain(|&other| other != name);
        }
    }
    assert!(untried.is_empty(), "{untried:?}");
}

#[test]
fn each_name_is_listed_and_completed_with_the_type_that_the_checker_gives_it() {
    let completions = Document::new("").unwrap().completions(0);
    for entry in whytype::library() {
        assert_eq!(Document::new(entry.name).unwrap().report().ty, entry.ty);
        let completion = completions.iter().find(|it| it.name == entry.name).unwrap();
        assert_eq!((&completion.ty, completion.description), (&entry.ty, Some(entry.description)));
    }
}

#[test]
fn a_programs_own_names_hide_the_librarys_without_changing_its_definitions() {
    let text = "let reverse = 0 in type T = None + Some(Bool) in (reverse, map([1, 2], abs), hd_opt([3]))";
    assert_eq!(finished(text).1.value, "(0, [1, 2], Some(3))");
}

#[test]
fn a_long_list_takes_no_stack_and_linear_steps() {
    let text = "let xs = sort(int_compare, reverse(unique(concat(map(range(1, 20000), fun n -> [n, n]))))) in \
        fold_right(map(group_on_key(zip(xs, xs), fst), fst), int_plus, 0)";
    let outcome = finished(text).1;
    assert_eq!(outcome.value, "200010000");
    assert!(outcome.steps < 500 * 20_000, "{}", outcome.steps);
}

#[test]
fn a_cast_that_fails_inside_is_explained_at_the_call() {
    let text = "let words = [\"a\"] in filter(words, fun n : Int -> n > 0)";
    let (run, outcome) = finished(text);
    let history = run.history(outcome.casts[0].id).unwrap();
    let steps = history.steps.iter().map(|step| format!("{} | {}\n", at(text, step.span), step.text));
    assert_snapshot!(format!("{}\n{}{}", outcome.value, steps.collect::<String>(), history.blame.unwrap().text), @r#"
    filter(… "a"⟨String ⇏ Int⟩ > 0 …)
    words | The type of `words` is `[String]`, but it is used at `[?]`, so a cast goes here.
    words, fun n : Int -> n > 0 | The value with `[String] ⇒ [?]` becomes part of `words, fun n : Int -> n > 0`.
    filter(words, fun n : Int -> n > 0) | The list is taken apart inside `filter`, so `[String] ⇒ [?]` is split. Each element is cast: `String ⇒ ?`.
    n : Int | A value of type `?` reaches `n : Int`, which takes `Int`, so a cast goes here.
    n : Int | A value that carries `String ⇒ ?` reaches `? ⇒ Int`. Together they are `String ⇒ Int`. That fails.
    The cast `? ⇒ Int` at `n : Int` blames the value that was cast. It gave `String` where `Int` was needed.
    "#);
}

#[test]
fn a_result_is_checked_where_only_the_general_type_says_what_it_must_be() {
    let outcome = finished("filter_map([1], fun n -> n)").1;
    assert_eq!(outcome.casts[0].to_string(), "⟨Int ⇏ Option(?)⟩");
}

#[test]
fn what_is_stuck_inside_shows_as_the_call() {
    let shown = [
        "nth([1], 3)",
        "int_divide(1, 0)",
        "flat_map(?, tail)",
        "map([1], ?)",
        "map([\"x\"], int_of_string)",
        "unique([abs])",
        "range(1, 10 ** 9)",
    ]
    .map(|text| {
        let outcome = finished(text).1;
        let stuck = outcome.pieces.iter().find(|piece| piece.message.is_some()).unwrap();
        format!("{} | {} | {}", outcome.value, at(text, stuck.span.unwrap()), stuck.message.as_ref().unwrap())
    });
    assert_snapshot!(shown.join("\n"), @r#"
    nth([1], 3) | nth([1], 3) | The list has no such element.
    int_divide(1, 0) | int_divide(1, 0) | This divides by zero.
    flat_map(… ? …) | flat_map(?, tail) | This needs a value that is not known.
    [?(1)] | ? | This hole has not been filled in.
    [int_of_string("x")] | map(["x"], int_of_string) | The text does not spell a value of this type.
    unique([abs]) | unique([abs]) | Functions, and values of different types, cannot be compared.
    range(1, 1000000000) | range(1, 10 ** 9) | The result would be too large.
    "#);
}

#[test]
fn uses_share_their_code_once_there_are_very_many() {
    let text = format!("{}sort(int_compare, [2, 1])", "sort; ".repeat(3_000));
    assert_eq!(finished(&text).1.value, "[1, 2]");
}
