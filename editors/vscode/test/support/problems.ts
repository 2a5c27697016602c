import { source } from "./paths";

export function example(name: string) {
  return { [name]: source(`examples/${name}`) };
}

/** One line for each name, then one for each assertion, then the `check-sat`. */
export function script(strings: string[], assertions: string[]) {
  const declarations = strings.map((name) => `(declare-const ${name} String)`);
  return [...declarations, ...assertions.map((term) => `(assert ${term})`), "(check-sat)\n"].join(
    "\n",
  );
}

/** Steps that each read one or two of the last few, as a program's variables do. */
export function pipeline(size: number) {
  const names = Array.from({ length: size }, (_, index) => `step${index}`);
  const steps = names.slice(8).map((name, index) => {
    const [a, b] = [`step${index + 7 - ((index * 5) % 7)}`, `step${index + (index % 3)}`];
    const terms = [
      `(str.++ ${a} ${b})`,
      `(str.replace_all ${a} "a" "b")`,
      `(seq.join (str.split ${a} ",") ";")`,
    ];
    return `(= ${name} ${String(terms[index % terms.length])})`;
  });
  return { names, steps };
}

/** One more distinct integer than there are values: unsat, in a time that grows exponentially. */
export function pigeons(holes: number) {
  const names = Array.from({ length: holes + 1 }, (_, index) => `p${index}`);
  const each = names.map((name) => `(declare-const ${name} Int) (assert (<= 1 ${name} ${holes}))`);
  return `${each.join(" ")}\n${script([], [`(distinct ${names.join(" ")})`])}`;
}
