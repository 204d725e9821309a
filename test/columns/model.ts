// The operations as plain loops over Map, on plain arrays of what iterating a column gives.

/** A key under which equal values meet: numbers and bigints, dates by instant, bytes by contents. */
function byValue(value) {
  if (value instanceof Uint8Array) return `\u{10ffff}${value}`;
  const plain = value instanceof Date || typeof value === "boolean" ? Number(value) : value;
  return Number.isInteger(plain) ? BigInt(plain) : (plain ?? null);
}

export const asKey = (value) => (value === 0 ? 0 : (value ?? null));

export function factorize(column) {
  const seen = new Map();
  const uniques = [];
  const codes = Array.from(column, (value) => {
    if (!seen.has(byValue(value))) seen.set(byValue(value), uniques.push(asKey(value)) - 1);
    return seen.get(byValue(value));
  });
  return { codes, uniques };
}

/** The rows of each group, in first-seen order. */
export function groupRows(...columns) {
  const codes = columns.map((column) => factorize(column).codes);
  const groups = new Map();
  codes[0].forEach((_, row) => {
    const key = codes.map((column) => column[row]).join();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(row);
  });
  return [...groups.values()];
}

/** For each left row, the right rows that equal it. */
export function matches(left, right) {
  const rows = new Map();
  [...right].forEach((value, row) => {
    if (value === null || value === undefined) return;
    if (!rows.has(byValue(value))) rows.set(byValue(value), []);
    rows.get(byValue(value)).push(row);
  });
  return Array.from(left, (value) => rows.get(byValue(value)) ?? []);
}

/** The same for named columns: the right rows that match in every one. */
function matchesByName(left, right) {
  const each = Object.keys(left).map((name) => matches(left[name], right[name]));
  return each[0].map((rows, row) =>
    rows.filter((match) => each.every((all) => all[row].includes(match))),
  );
}

export function join(left, right, how) {
  const result = { left: [], right: [] };
  const isNamed = !(Symbol.iterator in left);
  (isNamed ? matchesByName : matches)(left, right).forEach((rows, row) => {
    if (how === "semi" || how === "anti") {
      if (rows.length > 0 === (how === "semi")) result.left.push(row);
      return;
    }
    for (const match of rows.length === 0 && (how === "left" || how === "outer") ? [-1] : rows) {
      result.left.push(row);
      result.right.push(match);
    }
  });
  if (how === "right" || how === "outer") {
    const matched = new Set(result.right);
    for (let row = 0; row < (isNamed ? Object.values(right)[0] : right).length; row++) {
      if (matched.has(row)) continue;
      result.left.push(-1);
      result.right.push(row);
    }
  }
  return { left: Int32Array.from(result.left), right: Int32Array.from(result.right) };
}

/** Values, then NaN, then the missing ones, whichever way the values go. */
export function compare(a, b, descending) {
  const band = (value) => (byValue(value) === null ? 2 : +Number.isNaN(byValue(value)));
  if (band(a) || band(b)) return band(a) - band(b);
  const order = a instanceof Uint8Array ? Buffer.compare(a, b) : (a > b) - (a < b);
  return descending ? -order : order;
}

/** A stable comparator sort of the rows. */
export function argsort(columns, directions) {
  const lists = columns.map((column) => [...column]);
  const rows = Array.from(lists[0], (_, row) => row).sort((a, b) =>
    lists.reduce((order, list, at) => order || compare(list[a], list[b], directions[at]), 0),
  );
  return Int32Array.from(rows);
}

/** Neumaier's compensated sum. */
export function sum(values) {
  let total = 0;
  let lost = 0;
  for (const value of values) {
    const next = total + value;
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  return Number.isFinite(total) ? total + lost : total;
}

/** Values in the form in which they come back from `column`. */
export function like(column, values) {
  const isTyped = ArrayBuffer.isView(column) && !values.includes(null);
  return isTyped ? column.constructor.from(values) : values;
}
