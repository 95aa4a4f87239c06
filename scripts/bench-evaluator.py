"""Times `whytype run` against the same programs in Python: bench-evaluator.py target/release/whytype

Each figure is the least processor time of five runs of the whole process.
"""
import resource
import subprocess
import sys

FIB = "fun n -> if n < 2 then n else fib(n - 1) + fib(n - 2) in fib(32)"
PYTHON_FIB = "def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)\nprint(fib(32))"
LISTS = """
let up_to = fun n -> if n == 0 then [] else n :: up_to(n - 1) in
let map = fun (f, l) -> case l | [] => [] | h :: t => f(h) :: map(f, t) end in
let sum = fun l -> case l | [] => 0 | h :: t => h + sum(t) end in
let laps = fun n -> if n == 0 then 0 else sum(map(fun x -> x * 2, up_to(500))) + laps(n - 1) in
laps(2000)"""
PYTHON_LISTS = """
import sys; sys.setrecursionlimit(10000)
def up_to(n): return None if n == 0 else (n, up_to(n - 1))
def map(f, l):
    match l:
        case None: return None
        case (h, t): return (f(h), map(f, t))
def sum(l):
    match l:
        case None: return 0
        case (h, t): return h + sum(t)
def laps(n): return 0 if n == 0 else sum(map(lambda x: x * 2, up_to(500))) + laps(n - 1)
print(laps(2000))"""
TYPED_LISTS = (LISTS.replace("up_to =", "up_to : Int -> [Int] =").replace("sum =", "sum : [Int] -> Int =")
               .replace("map =", "map : (Int -> Int, [Int]) -> [Int] =").replace("laps =", "laps : Int -> Int ="))
PROGRAMS = {
    "fib(32), annotated": (f"let fib : Int -> Int = {FIB}", PYTHON_FIB),
    "fib(32), with casts": (f"let fib = {FIB}", PYTHON_FIB),
    "lists, annotated": (TYPED_LISTS, PYTHON_LISTS),
    "lists, with casts": (LISTS, PYTHON_LISTS),
}


def spent():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def once(command, program):
    before = spent()
    output = subprocess.run(command, input=program, capture_output=True, text=True, check=True).stdout
    return spent() - before, output


for name, (hazel, python) in PROGRAMS.items():
    ours, result = min(once([sys.argv[1], "run", "-"], hazel) for _ in range(5))
    theirs, expected = min(once([sys.executable, "-"], python) for _ in range(5))
    assert result == expected, (name, result, expected)
    print(f"{name}: {ours:.2f} s, Python {theirs:.2f} s, ratio {ours / theirs:.1f}")
