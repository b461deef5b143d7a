FeatureScript 2960; /* In the style of Onshape's library. */
export import(path : "onshape/std/common.fs", version : "2960.0");
icon::import(path : "onshape/std/icon.fs", version : "");
annotation { "Feature Type Name" : "Stem", "UIHint" : [UIHint.A, "B"], "Icon" : icon::BLOB }
export const stem = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Filter" : EntityType.FACE && !Body.SHEET || Sketch.NO, }
        definition.faces is Query;
        if (definition.kind == Kind.A) { annotation { "Name" : "Depth" } isLength(definition.depth, BOUNDS); }
    }
    {
        try silent(opStem(context, id + "a", { "depth" : -definition.depth * .5 * meter }));
    }, { "kind" : Kind.A });
export enum Kind { annotation { "Name" : "First" } A, annotation { "Hidden" : true } B }
export const BOUNDS = { (meter) : [1e-5, 0.025, 500], (inch) : 1. } as LengthBoundSpec;
const typed is function = function(f is function) returns function { return f; };
function main()
{
    println([.5, 1.e-4, 1E3, 'a"b', "\u00e9\uD83D\uDE00", length("\b\t\n\f\r\\\"\'")]); // => [ 0.5 , 0.0001 , 1000 , a"b , é😀 , 8 ]
    for (;;) break;;
    println([(x => { "k" : x })(1), (x => { return x; })(2), ((a is number, b) returns number => a + b)(1, 2), (x => y => x)(4)(5)]); // => [ { k : 1 } , 2 , 3 , 4 ]
    println({ "type" : 1, }.type + @size([1]) + typed(abs)(-1)); // => 3
    if (false) if (true) println(1); else println(2);
    try { opExtrude(); } // invalid: only containers, math and strings
    var box = 1; // invalid: expected a name
    var i = 0; i++; // invalid: expected an expression
    [1, ]; // invalid: expected an expression
    0x10; // invalid: not a decimal number
    "\."; // invalid: unknown escape
    println(1) // invalid: expected ";"
}
