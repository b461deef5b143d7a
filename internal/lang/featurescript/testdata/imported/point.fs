export type Point typecheck isPoint;
predicate isPoint(v) { v is array; }
export function toString(p is Point) { return "a point"; }
export function describe(p is Point) { return "point"; }
