//! Functions on lists. Every loop is a tail call, so a long list takes no stack.

use super::{Row, row};

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    row("length", "[a] -> Int", "How many elements a list has."),
    row("is_empty", "[a] -> Bool", "Whether a list has no elements.")
        .defined("fun xs -> case xs | [] => true | _ => false end"),
    row("hd head", "[a] -> a", "The first element. It is an error on `[]`."),
    row("tail tl", "[a] -> [a]", "All but the first element. It is an error on `[]`.")
        .defined("fun xs -> case xs | _ :: rest => rest | [] => undefined end"),
    row("hd_opt", "[a] -> Option(a)", "`Some` of the first element, or `None` for `[]`.")
        .checked_as("[a] -> ?")
        .defined("fun xs -> case xs | x :: _ => Some(x) | [] => None end"),
    row("tl_opt", "[a] -> Option([a])", "`Some` of all but the first element, or `None` for `[]`.")
        .checked_as("[a] -> ?")
        .defined("fun xs -> case xs | _ :: rest => Some(rest) | [] => None end"),
    row("nth", "([a], Int) -> a",
        "The element at a position, counting from 0. It is an error outside the list.")
        .defined("fun (xs, n) ->
            case drop(xs, n) | x :: _ => if n < 0 then undefined else x | [] => undefined end"),
    row("nth_opt", "([a], Int) -> Option(a)",
        "`Some` of the element at a position, counting from 0, or `None`.")
        .checked_as("([a], Int) -> ?")
        .defined("fun (xs, n) -> if n < 0 then None else hd_opt(drop(xs, n))"),
    row("cons", "(a, [a]) -> [a]", "The list with an element put in front, as `::` gives it.")
        .defined("fun (x, xs) -> x :: xs"),
    row("append", "([a], [a]) -> [a]", "One list and then another, as `@` gives them.")
        .defined("fun (xs, ys) -> xs @ ys"),
    row("rev_append", "([a], [a]) -> [a]", "The first list backwards, and then the second.")
        .defined("fun (xs, ys) -> reverse(xs) @ ys"),
    row("reverse rev", "[a] -> [a]", "The list backwards."),
    row("concat flatten", "[[a]] -> [a]", "The elements of each list in turn, as one list.")
        .defined("fun lists -> flat_map(lists, fun xs -> xs)"),
    row("range", "(Int, Int) -> [Int]", "The numbers from the first to the second, both included."),
    row("init", "(Int, Int -> a) -> [a]",
        "A list of a given length, of what the function gives for 0, 1 and so on.")
        .defined("fun (n, f) -> map(range(0, n - 1), f)"),
    row("take", "([a], Int) -> [a]", "The first so many elements, or all of them if there are fewer.")
        .defined("fun (xs, n) ->
            let go = fun (xs, n, done) -> case xs
              | x :: rest => if n > 0 then go(rest, n - 1, x :: done) else reverse(done)
              | [] => reverse(done)
            end in go(xs, n, [])"),
    row("drop", "([a], Int) -> [a]", "The list without its first so many elements.")
        .defined("fix go -> fun (xs, n) ->
            if n < 1 then xs else case xs | _ :: rest => go(rest, n - 1) | [] => [] end"),
    row("slice", "(Int, Int, [a]) -> [a]",
        "The elements from the first position up to, but not at, the second.")
        .defined("fun (start, stop, xs) -> drop(take(xs, stop), start)"),
    row("take_while", "([a], a -> Bool) -> [a]", "The elements before the first that fails the test.")
        .defined("fun (xs, passes) ->
            let go = fun (xs, done) -> case xs
              | x :: rest => if passes(x) then go(rest, x :: done) else reverse(done)
              | [] => reverse(done)
            end in go(xs, [])"),
    row("drop_while", "([a], a -> Bool) -> [a]", "The elements from the first that fails the test onwards.")
        .defined("fun (xs, passes) ->
            let go = fun xs -> case xs
              | x :: rest => if passes(x) then go(rest) else xs
              | [] => []
            end in go(xs)"),
    row("map", "([a], a -> b) -> [b]", "What the function gives for each element.")
        .defined("fun (xs, f) ->
            let go = fun (xs, done) -> case xs
              | x :: rest => go(rest, f(x) :: done)
              | [] => reverse(done)
            end in go(xs, [])"),
    row("mapi", "([a], (Int, a) -> b) -> [b]", "What the function gives for each position and its element.")
        .defined("fun (xs, f) ->
            let go = fun (xs, n, done) -> case xs
              | x :: rest => go(rest, n + 1, f(n, x) :: done)
              | [] => reverse(done)
            end in go(xs, 0, [])"),
    row("enumerate", "[a] -> [(Int, a)]", "Each element with its position, counting from 0.")
        .defined("fun xs -> mapi(xs, fun pair -> pair)"),
    row("flat_map concat_map", "([a], a -> [b]) -> [b]",
        "The lists that the function gives for each element, joined in order.")
        .defined("fun (xs, f) -> reverse(fold_left(xs, fun (done, x) -> rev_append(f(x), done), []))"),
    row("filter", "([a], a -> Bool) -> [a]", "The elements that pass the test.")
        .defined("fun (xs, passes) ->
            let go = fun (xs, done) -> case xs
              | x :: rest => go(rest, if passes(x) then x :: done else done)
              | [] => reverse(done)
            end in go(xs, [])"),
    row("filteri", "([a], (Int, a) -> Bool) -> [a]",
        "The elements that pass a test of their position and themselves.")
        .defined("fun (xs, passes) -> map(filter(enumerate(xs), passes), snd)"),
    row("filter_map", "([a], a -> Option(b)) -> [b]", "What is inside each `Some` that the function gives.")
        .checked_as("([a], a -> ?) -> [b]")
        .defined("fun (xs, f) -> flat_map(xs, fun x -> option_to_list(f(x)))"),
    row("partition", "([a], a -> Bool) -> ([a], [a])",
        "The elements that pass the test, and those that do not.")
        .defined("fun (xs, passes) ->
            let step = fun ((yes, no), x) -> if passes(x) then (x :: yes, no) else (yes, x :: no) in
            let (yes, no) = fold_left(xs, step, ([], [])) in (reverse(yes), reverse(no))"),
    row("partition_map", "([a], a -> Either(b, c)) -> ([b], [c])",
        "What is inside each `L` that the function gives, and inside each `R`.")
        .checked_as("([a], a -> ?) -> ([b], [c])")
        .defined("fun (xs, f) ->
            let step = fun ((ls, rs), x) -> case f(x) | L(l) => (l :: ls, rs) | R(r) => (ls, r :: rs) end in
            let (ls, rs) = fold_left(xs, step, ([], [])) in (reverse(ls), reverse(rs))"),
    row("fold_left", "([a], (b, a) -> b, b) -> b",
        "Combines the result so far with each element, first to last, from a start.")
        .defined("fun (xs, step, start) ->
            let go = fun (xs, so_far) -> case xs
              | x :: rest => go(rest, step(so_far, x))
              | [] => so_far
            end in go(xs, start)"),
    row("fold_right", "([a], (a, b) -> b, b) -> b",
        "Combines each element with the result so far, last to first, from a start.")
        .defined("fun (xs, step, start) ->
            fold_left(reverse(xs), fun (so_far, x) -> step(x, so_far), start)"),
    row("any exists contains", "([a], a -> Bool) -> Bool", "Whether some element passes the test.")
        .defined("fun (xs, passes) -> !is_empty(drop_while(xs, fun x -> !passes(x)))"),
    row("all for_all", "([a], a -> Bool) -> Bool", "Whether every element passes the test.")
        .defined("fun (xs, passes) -> is_empty(drop_while(xs, passes))"),
    row("mem", "([a], a) -> Bool", "Whether some element is equal to the value.")
        .defined("fun (xs, wanted) -> any(xs, fun x -> x == wanted)"),
    row("find", "([a], a -> Bool) -> a",
        "The first element that passes the test. It is an error if none does.")
        .defined("fun (xs, passes) -> nth(drop_while(xs, fun x -> !passes(x)), 0)"),
    row("find_opt", "([a], a -> Bool) -> Option(a)",
        "`Some` of the first element that passes the test, or `None`.")
        .checked_as("([a], a -> Bool) -> ?")
        .defined("fun (xs, passes) -> hd_opt(drop_while(xs, fun x -> !passes(x)))"),
    row("find_index", "([a], a -> Bool) -> Option(Int)",
        "`Some` of the first position whose element passes the test, or `None`.")
        .checked_as("([a], a -> Bool) -> ?")
        .defined("fun (xs, passes) -> find_mapi(xs, fun (n, x) -> if passes(x) then Some(n) else None)"),
    row("find_map", "([a], a -> Option(b)) -> Option(b)",
        "The first `Some` that the function gives, or `None`.")
        .checked_as("([a], a -> ?) -> ?")
        .defined("fun (xs, f) -> find_mapi(xs, fun (_, x) -> f(x))"),
    row("find_mapi", "([a], (Int, a) -> Option(b)) -> Option(b)",
        "The first `Some` that the function gives for a position and its element.")
        .checked_as("([a], (Int, a) -> ?) -> ?")
        .defined("fun (xs, f) ->
            let go = fun (xs, n) -> case xs
              | x :: rest => case f(n, x) | None => go(rest, n + 1) | found => found end
              | [] => None
            end in go(xs, 0)"),
    row("zip combine", "([a], [b]) -> [(a, b)]",
        "The elements of two lists in pairs, as far as the shorter goes.")
        .defined("fun (xs, ys) -> map2(xs, ys, fun pair -> pair)"),
    row("unzip split", "[(a, b)] -> ([a], [b])", "The first item of each pair, and the second of each.")
        .defined("fun pairs -> (map(pairs, fst), map(pairs, snd))"),
    row("map2", "([a], [b], (a, b) -> c) -> [c]",
        "What the function gives for the elements of two lists, side by side.")
        .defined("fun (xs, ys, f) -> reverse(fold_left2(xs, ys, fun (done, x, y) -> f(x, y) :: done, []))"),
    row("fold_left2", "([a], [b], (c, a, b) -> c, c) -> c",
        "`fold_left` over two lists side by side, as far as the shorter goes.")
        .defined("fun (xs, ys, step, start) ->
            let go = fun (xs, ys, so_far) -> case (xs, ys)
              | (x :: xs, y :: ys) => go(xs, ys, step(so_far, x, y))
              | _ => so_far
            end in go(xs, ys, start)"),
    row("fold_right2", "([a], [b], (a, b, c) -> c, c) -> c",
        "`fold_right` over two lists side by side, as far as the shorter goes.")
        .defined("fun (xs, ys, step, start) ->
            fold_right(zip(xs, ys), fun ((x, y), so_far) -> step(x, y, so_far), start)"),
    row("any2 exists2", "([a], [b], (a, b) -> Bool) -> Bool",
        "Whether some pair of elements, side by side, passes the test.")
        .defined("fun (xs, ys, passes) -> any(zip(xs, ys), passes)"),
    row("all2 for_all2", "([a], [b], (a, b) -> Bool) -> Bool",
        "Whether every pair of elements, side by side, passes the test.")
        .defined("fun (xs, ys, passes) -> all(zip(xs, ys), passes)"),
    row("assoc", "([(a, b)], a) -> b",
        "The value in the first pair with this key. It is an error if there is none.")
        .defined("fun (pairs, key) -> snd(find(pairs, fun (other, _) -> other == key))"),
    row("assoc_opt", "([(a, b)], a) -> Option(b)",
        "`Some` of the value in the first pair with this key, or `None`.")
        .checked_as("([(a, b)], a) -> ?")
        .defined("fun (pairs, key) -> option_map(find_opt(pairs, fun (other, _) -> other == key), snd)"),
    row("mem_assoc", "([(a, b)], a) -> Bool", "Whether some pair has this key.")
        .defined("fun (pairs, key) -> any(pairs, fun (other, _) -> other == key)"),
    row("remove_assoc", "([(a, b)], a) -> [(a, b)]", "The list without any pair that has this key.")
        .defined("fun (pairs, key) -> filter(pairs, fun (other, _) -> other != key)"),
    row("intersperse", "([a], a) -> [a]", "The list with a value put between each two elements.")
        .defined("fun (xs, between) -> drop(fold_right(xs, fun (x, rest) -> between :: x :: rest, []), 1)"),
    row("unique", "[a] -> [a]", "The list without repeats, keeping the first of each."),
    row("group_on_key", "([a], a -> b) -> [(b, [a])]",
        "Each key that the function gives, with its elements, in order of first appearance.")
        .defined("fun (xs, key) -> group_pairs(map(xs, fun x -> (key(x), x)))"),
    row("sort", "((a, a) -> Ord, [a]) -> [a]",
        "The list in order, by a comparison that comes first. Equal elements keep their order.")
        .defined("fun (compare, xs) ->
            let falls = fun pair -> case compare(pair) | Gt => true | _ => false end in
            let follow = fun (falling, last, run, xs) -> case xs
              | x :: rest => if falls(last, x) == falling then follow(falling, x, x :: run, rest) else (run, xs)
              | [] => (run, [])
            end in
            let sorted_runs = fun (xs, done) -> case xs
              | x :: y :: rest =>
                let falling = falls(x, y) in
                let (run, rest) = follow(falling, y, [y, x], rest) in
                sorted_runs(rest, (if falling then run else reverse(run)) :: done)
              | _ => reverse(xs :: done)
            end in
            let merge = fun (xs, ys, done) -> case (xs, ys)
              | (x :: xt, y :: yt) => if falls(x, y) then merge(xs, yt, y :: done) else merge(xt, ys, x :: done)
              | _ => rev_append(done, xs @ ys)
            end in
            let merge_runs = fun (runs, done) -> case (runs, done)
              | (first :: second :: rest, _) => merge_runs(rest, merge(first, second, []) :: done)
              | ([sorted], []) => sorted
              | _ => merge_runs(rev_append(done, runs), [])
            end in merge_runs(sorted_runs(xs, []), [])"),
];
