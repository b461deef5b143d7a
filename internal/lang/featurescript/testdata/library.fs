predicate anything(v) { }
type T typecheck anything;
function main()
{
    println([size([1]), size({}), append([1], 2), makeArray(1), makeArray(2, 0), resize([1, 2], 1), resize([], 2, 7)]); // => [ 1 , 0 , [ 1 , 2 ] , [ undefined ] , [ 0 , 0 ] , [ 1 ] , [ 7 , 7 ] ]
    makeArray(-1); // raises: integer from 0 up
    size("a"); // raises: size takes (array) or (map)
    println([concatenateArrays([[1], [], [[2]]]), subArray([1, 2, 3], 1), subArray([1, 2], 0, 1), reverse([1, 2])]); // => [ [ 1 , [ 2 ] ] , [ 2 , 3 ] , [ 1 ] , [ 2 , 1 ] ]
    subArray([1], 0, 2); // raises: the end
    const t = [1, 2] as T; println(all([resize(t, 5), subArray(t, 1), append(t, 1), filter(t, x => true), mapArray(t, x => x)], a => a is T)); // => true
    println(sort(["bb", "a", "aa", "c"], (a, b) => length(a) - length(b))); // => [ a , c , bb , aa ]
    sort([1, 2], (a, b) => a < b); // raises: must be of type number
    println([filter([1, 2], x => x > 1), mapArray([1], x => -x), mapArrayIndices([5], i => i), foldArray([1, 2], "", (a, b) => a ~ b), foldArray([1, 2], max), foldArray([], max)]); // => [ [ 2 ] , [ -1 ] , [ 0 ] , 12 , 2 , undefined ]
    println([indexOf([1, 2, 1], 1, 1), indexOf([], 1), isIn(1, [1]), isValueIn(1, { 1 : 2 }), first([3, 4]), last([3, 4]), first({ 2 : "b", 1 : "a" }), first({})]); // => [ 2 , -1 , true , false , 3 , 4 , a , undefined ]
    last([]); // raises: outside
    println([keys({ 2 : 3, 1 : 4 }), values({ 2 : 3, 1 : 4 }), mergeMaps({ 1 : 1, 2 : 1 }, { 2 : 2 }), intersectMaps([{ 1 : 1, 2 : 1 }, { 2 : 2 }])]); // => [ [ 1 , 2 ] , [ 4 , 3 ] , { 1 : 1 , 2 : 2 } , { 2 : 2 } ]
    println([mapLookup({ 1 : { 2 : 3 } }, [1, 2]), mapLookup({}, [1, 2]), insertIntoMapOfArrays({ 1 : [2] }, 1, 3)]); // => [ 3 , undefined , { 1 : [ 2 , 3 ] } ]
    println([insertElementAt([1], 0, 2), removeElementAt([1, 2], 0), rotateArray([0, 1, 2], -1), rotateArray([], 1)]); // => [ [ 2 , 1 ] , [ 2 ] , [ 1 , 2 , 0 ] , [] ]
    println([all([]), any([]), any([1], x => x == 1), sum([1, 2]), average([1, 2]), deduplicate([2, 1, 2])]); // => [ true , false , true , 3 , 1.5 , [ 2 , 1 ] ]
    println([zip([1, 2], [3]), allCombinations([[1, 2], [3]]), allCombinations([[], [1]])]); // => [ [ [ 1 , 3 ] ] , [ [ 1 , 3 ] , [ 2 , 3 ] ] , [] ]
    println([abs(-1), sqrt(4), floor(-3.3), ceil(-3.3), round(-1.5), round(1.5), round(13, 5), hypot(3, 4), exp(0), log(1), log10(1000)]); // => [ 1 , 2 , -4 , -3 , -1 , 2 , 15 , 5 , 1 , 0 , 3 ]
    sqrt(-4); // raises: not a number
    println([roundToPrecision(0.45682, 4), roundToPrecision(123456, -5), roundToPrecision(PI, 2)]); // => [ 0.4568 , 100000 , 3.14 ]
    println([min(1, 2), max(1, 2), min([]), max([1, 3]), argMin([2, 1]), argMax([2, 2]), clamp(30, 0, 20)]); // => [ 1 , 2 , undefined , 3 , 1 , 0 , 20 ]
    clamp(1, 2, 0); // raises: lower bound
    println([range(0, 3), range(1, 0), range(0, 4.5, 4)]); // => [ [ 0 , 1 , 2 , 3 ] , [ 1 , 0 ] , [ 0 , 1.5 , 3 , 4.5 ] ]
    range(0.5, 2.5); // raises: must be integers
    println([isInteger(-1), isInteger(inf), isInteger("a"), isNonNegativeInteger(0), isPositiveInteger(0), tolerantEquals(1, 1 + 1e-14), tolerantEquals(1, 2, 0.5)]); // => [ true , false , false , true , false , true , false ]
    println([sin(90 * degree), cos(0 * radian), tan(0), asin(0), acos(1), atan(0), atan2(0, 1)]); // => [ 1 , 1 , 0 , 0 , 0 , 0 , 0 ]
    print(toString([1, 2])); print(toString({})); println(); // => [ 1 , 2 ]{}
    println([length("é😀"), substring("réfactor", 2, 6), startsWith("ab", "a"), endsWith("ab", "a"), indexOf("éab", "b"), splitIntoCharacters("é1")]); // => [ 2 , fact , true , false , 2 , [ é , 1 ] ]
    println([match("a.sc", "(.)\\.sc"), match("a.sc", "sc").hasMatch]); // => [ { captures : [ a.sc , a ] , hasMatch : true } , false ]
    match("a", "("); // raises:
    println([replace("a~~aa~a", "a.", "X"), replace("ab", "(a)", "$1$1"), splitByRegexp("fooooobazzoo", "oo")]); // => [ X~X~a , aab , [ f ,  , obazz ] ]
    println([stringToNumber("1e2"), join([1, "a"], "-"), repeatString("ab", 2), parseJson('{"a": [1, null], "b": null}')]); // => [ 100 , 1-a , abab , { a : [ 1 , undefined ] } ]
    stringToNumber("1a"); // raises: not a number
    parseJson("{"); // raises: not JSON
}
