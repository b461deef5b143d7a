import(path : "imported/first.fs", version : "ignored");
ns::import(path : "imported/second.fs");
import(path : "imported/absent.fs"); // invalid: absent.fs
var global = 1; // invalid: use const
const lazy = 0 / 0;
const circular = circular + 1;
predicate small(n) { n is number; if (n > 0) n < 10; for (var i in [1]) n != i; }
predicate odd(n) { n; }
type Small typecheck small;
function which(a) { return "any"; }
function which(a is number) { return "number"; }
function which(a is Small) { return "Small"; }
function which(a is number, b) { return 1; }
function which(a, b is number) { return 2; }
function positive(n) precondition n > 0; { return n; }
function wrong() returns string { return 1; }
function nothing() { }
function main()
{
    var s = ""; var i = 0; while (true) { i += 1; if (i == 2) continue; else if (i > 3) break; else s ~= i; } println(s); // => 13
    s = ""; for (var j = 0; j < 2; j += 1) s ~= j; for (i in [7]) s ~= i; for (var k, v in ["a"]) s ~= k ~ v; println(s); // => 0170a
    s = ""; for (var e in { "b" : 1, "a" : 2 }) s ~= e.key ~ e.value; for (var k, v in { "c" : 3 }) s ~= k ~ v; println(s); // => a2b1c3
    var a = [1, 2]; for (var n in a) { a[1] = 5; a = append(a, n); } println(a); // => [ 1 , 5 , 1 , 2 ]
    { var i = "inner"; } println(i); // => 7
    for (var n in 1) { } // raises: cannot loop
    break; // invalid: inside a loop
    var i; // invalid: already declared
    var typed is number = 1; typed = "a"; // raises: must be of type number
    const fixed = [1]; fixed[0] = 2; // invalid: is a constant
    try { throw [1]; } catch (e) { println(e); } // => [ 1 ]
    try silent { a[9]; } catch (e) { println(e.message); } // => the index 9 is outside an array of size 4
    try { lazy; } catch { println("caught"); } // => caught
    throw { "message" : "mine" }; // raises: mine
    circular; // raises: depends on itself
    println([small(5), small(11), small(1), small("a"), 50 as Small is Small, nothing()]); // => [ true , false , false , false , true , undefined ]
    odd(1); // raises: expected a boolean
    println([which("a"), which(1), which(1 as Small), which(1, "a")]); // => [ any , number , Small , 1 ]
    which(1, 1); // raises: ambiguous
    which(); // raises: which takes
    positive(0); // raises: precondition of positive
    wrong(); // raises: must be of type string
    const f = () => i; i = 8; println(f()); // => 7
    () => { i = 1; }; // invalid: share a box
    (x => x)(1, 2); // raises: takes (any)
    i(); // raises: not a function
    const size = 1; println(size([1, 2])); // => 2
    println([first1(), second2(), ns::second2(), tagged(), describe(tagged())]); // => [ 1 , 2 , 2 , a point , point ]
    hidden(); // invalid: hidden is not defined
    prinln(1); // invalid: did you mean println?
    try { @opExtrude(); } // invalid: not defined
}
function describe(x) { return "other"; }
