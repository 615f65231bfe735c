// CPU time of pooled field operations: node test/bench/field-algebra.js
import { dev, dev2, Field, inv, mag, max, minMax, pool, Shape, sqrt, transpose, twoSymm } from "@spume/fields";

function operations(size) {
  const [p, U, T] = [Shape.scalar, Shape.vector, Shape.tensor].map(
    (shape) => new Field({ shape, data: Float64Array.from({ length: size * shape.width }, (_, i) => 2 + Math.sin(i)) }),
  );
  const S = twoSymm(T);
  return {
    "p + p": () => p.plus(p),
    "p * p": () => p.times(p),
    "max(p, 2)": () => max(p, 2),
    "sqrt(p)": () => sqrt(p),
    "p * U": () => p.times(U),
    "p * T": () => p.times(T),
    "U & T": () => U.dot(T),
    "mag(U)": () => mag(U),
    "mag(S)": () => mag(S),
    "dev2(T(T))": () => dev2(transpose(T)),
    "T && dev(twoSymm(T))": () => T.doubleDot(dev(twoSymm(T))),
    "inv(S)": () => inv(S),
    "minMax(p)": () => minMax(p),
    "U.slice(1)": () => U.slice(1),
  };
}

function microseconds(operation, repeats) {
  const start = process.cpuUsage();
  for (let i = 0; i < repeats; i++) pool.scope(() => void operation());
  const { user, system } = process.cpuUsage(start);
  return (user + system) / repeats;
}

const table = {};
for (const [size, repeats] of [
  [20, 20_000],
  [100_000, 30],
]) {
  for (const [name, operation] of Object.entries(operations(size))) {
    microseconds(operation, repeats);
    (table[name] ??= {})[`µs for ${size} values`] = Number(microseconds(operation, repeats).toPrecision(3));
  }
}
console.table(table);
