// The examples and errors of Onshape's page on types and type tags.
enum E { A }
enum Example { A, B }
enum Comma { A, } // invalid: expected a name
enum Semicolon { A }; // invalid: expected a function
predicate anything(v) { }
type Even typecheck anything;
type Units typecheck anything;
function counter() returns function { const b = new box(0); return function() { b[] += 1; return b[]; }; }
function change(m) { m.k = 1; return m; }
function main()
{
    var a = { 0 : false, 1 : true }; var b = a; println(a == b); // => true
    a[0] = true; println(a != b); // => true
    change(b); println(b.k); // => undefined
    const next = counter(); next(); println([next(), counter()()]); // => [ 2 , 1 ]
    '0' as number; // raises: cannot convert string to number
    println([E.A is E == true, E.A is string, (E.A as string) is string, (E.A as string) is E]); // => [ true , true , true , false ]
    var x = {}; println([x != (x as Units), x == ((x as Units) as map)]); // => [ true , true ]
    println([x is map, x is Units, (x as Units) is map, (x as Units) is Units]); // => [ true , false , true , true ]
    var u = x as Units; u.k = 1; println([u is Units, (u as Even) is Units]); // => [ true , false ]
    println([(2 as Even) + (2 as Even) == 4, (2 as Even) + (2 as Even) != (4 as Even)]); // => [ true , true ]
    var even = 2 as Even; even += 2; println(even is Even); // => false
    var none; println([none is undefined, true is boolean, 1 is number, [] is array, new box(1) is box, main is function, 1 is builtin]); // => [ true , true , true , true , true , true , false ]
    if (1) { } // raises: expected a boolean
    !0; // raises: expected a boolean
    true && 1; // raises: expected a boolean
    println([1 / 0, -inf, inf == inf, 0 == -0, { 0 : 1 }[-0], 2 ^ 53 - 1]); // => [ inf , -inf , true , true , 1 , 9007199254740991 ]
    0 / 0; // raises: not a number
    inf - inf; // raises: not a number
    0 * inf; // raises: not a number
    1 % 0; // raises: not a number
    (-1) ^ 0.5; // raises: not a number
    println(1 ~ "a" ~ true ~ undefined ~ 0.5 ~ ["b"] ~ E.A ~ (2 as Even)); // => 1atrueundefined0.5[ "b" ]AEven : 2
    true.x; // raises: not a map
    [1].x; // raises: not a map
    "a"[0]; // raises: cannot index
    x[]; // raises: looks into a box
    new box(1)[0]; // raises: cannot index
    var list = [1, 2, 3, 4]; println(list[0]); // => 1
    list[-1]; // raises: outside
    list[0.5]; // raises: not an integer
    list[4]; // raises: outside
    list["0"]; // raises: is a number
    list[-1] = 0; // raises: outside
    list[0.5] = 0; // raises: not an integer
    list[4] = 0; // raises: outside
    var m = {}; m["field"] = 1; m[693.5] = 2; m[undefined] = 3; m.three = 3; m.field = 4; println(m); // => { undefined : 3 , 693.5 : 2 , field : 4 , three : 3 }
    m.three = undefined; println([size(m), m.absent]); // => [ 3 , undefined ]
    m.y.z; // raises: not a map
    m.y.z = 1; // raises: not a map
    x.k += 1; // raises: cannot apply + to undefined and number
    const count = counter(); list[count()] += 10; println([list, count()]); // => [ [ 1 , 12 , 3 , 4 ] , 2 ]
    println({number:75, category:"chipmunks"}); // => { category : chipmunks , number : 75 }
    println([{k:0, k:1}["k"], {{k:false}:true}[{k:false}], {k:true,k:undefined} == {}]); // => [ 1 , true , true ]
    var hello = "hello, world"; const both = {hello:false, (hello):true}; // warning: this key is the string
    println(both); // => { hello : false , hello, world : true }
    const p = new box(3); const c = new box({i:0,j:1}); c[] = p[] + c[].j; println(c[]); // => 4
    const alias = [p]; alias[0][] = 5; println([p[], p == alias[0], p == new box(5)]); // => [ 5 , true , false ]
    println([Example is map, Example.A is Example, Example.A is string, "A" as Example == Example.A]); // => [ true , true , true , true ]
    "Z" as Example; // raises: not a member
    0 as Example; // raises: cannot convert
    Example.A = 1; // invalid: is a constant
    enum Inner { A } // invalid: top level
    (x).y = 1; // invalid: redundant parentheses
    counter().y = 1; // invalid: only a variable
    var recursive = {k:0}; recursive.k = recursive; println(recursive == {k : {k : 0}}); // => true
    var n = 5; n += 1; n -= 2; n *= 3; n /= 4; n ^= 2; n %= 5; n ~= "!"; println(n); // => 4!
    var t = { "k" : false }; t.k ||= true; t.k &&= true; t.n ??= 1; t.n ??= 2; t.n ~= 2; println(t); // => { k : true , n : 12 }
}
