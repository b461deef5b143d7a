enum Size { SMALL, LARGE }
predicate anything(v) { }
type V typecheck anything;
type Spoiler typecheck anything;
operator+(a is V, b is V) { return [a[0] + b[0]] as V; }
operator*(a is number, b is V) { return [a * b[0]] as V; }
operator-(a is V) { return [-a[0]] as V; }
operator<(a is V, b is V) { const less = a[0] < b[0]; b[0] = 99; return less; }
operator-(a is Spoiler, b) { a[][0] = "spoilt"; return 0; }
operator+(a is number, b) { } // invalid: custom type
operator==(a is V, b is V) { } // invalid: can be overloaded
function main()
{
    println([1 + 2 * 3, 8 - 2 - 1, 8 / 2 / 2, -7 % 3, 7 % -3, 2 ^ 3 ^ 2, 2 ^ -1, -2 ^ 2]); // => [ 7 , 5 , 2 , 2 , -2 , 512 , 0.5 , 4 ]
    const x = 2; println([-x ^ 2, 1 - x ^ 2, x * 3 as V is V, 1 < 2 == true]); // => [ -4 , -3 , true , true ]
    println("a" ~ 1 == 1); // => atrue
    println([true || false && false, undefined ?? true && false, false ?? 1, false && 1, true || 1]); // => [ true , false , false , false , true ]
    true ? true : false ? 2 : 3; // warning: group to the left
    println([1 <= 1, 1 >= 2, 2 > 1, "a" < "b", Size.SMALL < Size.LARGE]); // => [ true , false , true , true , true ]
    1 < "a"; // raises: cannot compare
    "a" + "b"; // raises: ~ joins strings
    -"a"; // raises: cannot apply -
    var none; println([none?.a, none?[0], none?[], [5]?[0], true ?[1] : [2], true ?.5 : 1]); // => [ undefined , undefined , undefined , 5 , [ 1 ] , 0.5 ]
    println([1]->append(2)->size()); // => 2
    println([switch (x) { 1 : 0 / 0, 2 : "two" }, switch (x) { 3 : 1 }, try(0 / 0), try silent(1)]); // => [ two , undefined , undefined , 1 ]
    const v = [1] as V; println([v + v, 3 * v, -v, v < 2 * v, v >= 2 * v, sum([v, v]), abs(-v), v]); // => [ [ 2 ] , [ 3 ] , [ -1 ] , true , false , [ 2 ] , [ 1 ] , [ 1 ] ]
    const b = new box(["kept"]); println(b[][(b as Spoiler) - 1]); // => kept
    println(keys({ (Size.LARGE) : 1, (Size.SMALL) : 1, [1, 1] : 1, [2] : 1, "b" : 1, "a" : 1, 10 : 1, 9 : 1, true : 1, false : 1 })); // => [ false , true , 9 , 10 , a , b , [ 2 ] , [ 1 , 1 ] , SMALL , LARGE ]
    const long = repeatString("x", 300) ~ 1; const p = long ~ "p"; const q = long ~ "q"; println(substring(p, 300) ~ substring(q, 300)); // => 1p1q
    println({ (p) : 1 }[repeatString("x", 299) ~ "x1p"] ~ { (p) : 2 }[substring(p, 0)]); // => 12
    var m = {}; for (var i in range(1, 500)) m[i] = i; for (var i in range(3, 499)) m[i] = undefined; println([m[500], keys(m)]); // => [ 500 , [ 1 , 2 , 500 ] ]
}
