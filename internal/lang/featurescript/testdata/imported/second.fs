import(path : "first.fs");
export function second2() { return first1() + 1; }
