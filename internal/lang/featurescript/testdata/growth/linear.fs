// Each exported function takes steps in proportion to n.
function put(m, k, v) { m[k] = v; return m; }
function putLast(k, m) { return put(m, k, k); }
function push(a, x) { return append(a, x); }
function add(s, x) { return s ~ x; }
function putInBox(b, k) { b[][k] = k; }
export function appending(n) { var a = []; for (var i = 0; i < n; i += 1) a = append(a, i); }
export function appendingInCall(n) { var a = []; for (var i = 0; i < n; i += 1) a = push(a, size(a)); }
export function appendingInBox(n) { const b = new box([]); for (var i = 0; i < n; i += 1) b[] = push(b[], i); }
export function appendingInTry(n) { var a = []; for (var i = 0; i < n; i += 1) try { a = append(a, i); } }
export function appendingInMap(n) { var m = {}; for (var i = 0; i < n; i += 1) m = insertIntoMapOfArrays(m, i % 3, i); }
export function stack(n) { var a = []; for (var i = 0; i < n; i += 1) { a = a->append(i)->append(i); a = resize(a, size(a) - 1); } }
export function storing(n) { var m = {}; for (var i = 0; i < n; i += 1) m[i] = i; for (var i = 0; i < n; i += 1) m[i] = undefined; }
export function storingInArray(n) { var a = makeArray(n); for (var i = 0; i < n; i += 1) a[i] = i; }
export function storingInCall(n) { var m = {}; for (var i = 0; i < n; i += 1) m = put(m, size(m), i); }
export function storingInTwoCalls(n) { var m = {}; for (var i = 0; i < n; i += 1) m = putLast(i, m); }
export function storingInChain(n) { var m = {}; for (var i = 0; i < n; i += 1) m = m->put(i, 1)->put(-i, 1); }
export function storingInPart(n) { var s = { "m" : {} }; for (var i = 0; i < n; i += 1) s.m = put(s.m, i, i); }
export function storingInBox(n) { const b = new box({}); for (var i = 0; i < n; i += 1) putInBox(b, i); }
export function storingInFold(n) { foldArray(range(1, n), {}, (m, i) => put(m, i, i)); }
export function joining(n) { var s = ""; for (var i = 0; i < n; i += 1) s ~= "pos " ~ i; }
export function joiningInCall(n) { var s = ""; for (var i = 0; i < n; i += 1) s = add(s, i); }
export function joiningInBox(n) { const b = new box(""); for (var i = 0; i < n; i += 1) b[] ~= i; }
export function joiningMany(n) { var a = makeArray(20, ""); for (var i = 0; i < n; i += 1) a[i % 20] ~= "abcdefgh"; }
