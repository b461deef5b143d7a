// No try catches any of these.
function forever(n) { return try(forever(n + 1)); }
function nested(n) { var a = []; for (var i = 0; i < n; i += 1) a = [a]; return a; }
function doubled(n) { var a = []; for (var i = 0; i < n; i += 1) a = [a, a]; return a; }
function hoard() { return repeatString("x", 1e8) ~ hoard(); }
function hoardInSwitch() { return switch (repeatString("x", 1e8)) { (hoardInSwitch()) : 1 }; }
function holder() { const s = repeatString("x", 1e8); return () => holder()() ~ s; }
function main()
{
    try { while (true) { } } // stops: steps
    while (true) try { throw 1; } // stops: steps
    forever(0); // stops: nested more than 1000 deep
    try { makeArray(1e12); } // stops: memory
    try { range(0, inf); } // stops: memory
    try { repeatString("ab", 1e15); } // stops: memory
    try { var s = "x"; while (true) s ~= s; } // stops: memory
    try { allCombinations(makeArray(64, [1, 2])); } // stops: memory
    try { hoard(); } // stops: memory
    try { hoardInSwitch(); } // stops: memory
    try { holder()(); } // stops: memory
    try { nested(20000) == nested(20000); } // stops: values are nested
    try { toString(nested(20000)); } // stops: values are nested
    try { doubled(100) == doubled(100); } // stops: steps
    try { isIn(repeatString("x", 1e6) ~ "a", makeArray(1e6, repeatString("x", 1e6) ~ "b")); } // stops: steps
    try { match(repeatString("a", 60), "(a|aa)+\\1b"); } // stops: steps
    const loop = new box(0); loop[] = loop; println([loop, loop == loop[]]); // => [ box , true ]
}
