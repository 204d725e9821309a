// The operations as plain loops over Map, on plain arrays of what iterating a column gives.

/** A key under which equal numbers and bigints meet. */
function byValue(value) {
  return Number.isInteger(value) ? BigInt(value) : value;
}

export function factorize(column) {
  const seen = new Map();
  const codes = Array.from(column, (value) => {
    const key = value ?? null;
    if (!seen.has(key)) seen.set(key, seen.size);
    return seen.get(key);
  });
  return { codes, uniques: [...seen.keys()] };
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

export function join(left, right, how) {
  const result = { left: [], right: [] };
  matches(left, right).forEach((rows, row) => {
    if (how === "semi" || how === "anti") {
      if (rows.length > 0 === (how === "semi")) result.left.push(row);
      return;
    }
    for (const match of rows.length === 0 && how === "left" ? [-1] : rows) {
      result.left.push(row);
      result.right.push(match);
    }
  });
  return { left: Int32Array.from(result.left), right: Int32Array.from(result.right) };
}
