export import(path : "second.fs");
import(path : "point.fs");
export function first1() { return 1; }
export function tagged() { return [0, 0] as Point; }
function hidden() { }
