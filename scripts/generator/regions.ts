/** A line, and the names of the `// #region` blocks around it, from the outermost. */
export interface Line {
  readonly text: string;
  readonly regions: readonly string[];
}

/** The lines of a template, without the markers of its regions. */
export function linesOf(source: string, template: string): Line[] {
  const lines: Line[] = [];
  let regions: string[] = [];
  for (const text of source.split("\n")) {
    const [, marker, name] = /^\s*\/\/ #(region|endregion) ?(.*)$/.exec(text) ?? [];
    if (marker) regions = marker === "region" ? [...regions, name] : regions.slice(0, -1);
    else lines.push({ text, regions });
  }
  if (regions.length > 0) throw new Error(`${template}: the region "${regions[0]}" never ends`);
  return lines;
}

/** Puts each outermost region of `overlay` in the place of the region of that name in `lines`. */
export function layOver(
  lines: readonly Line[],
  overlay: readonly Line[],
  template: string,
): Line[] {
  let result = [...lines];
  for (const name of new Set(overlay.flatMap(({ regions }) => regions.slice(0, 1)))) {
    const isInside = ({ regions }: Line) => regions[0] === name;
    const start = result.findIndex(isInside);
    if (start < 0) throw noSuchRegion(template, name);
    result = result
      .filter((line) => !isInside(line))
      .toSpliced(start, 0, ...overlay.filter(isInside));
  }
  return result;
}

export function leaveOut(
  lines: readonly Line[],
  names: readonly string[],
  template: string,
): Line[] {
  for (const name of names) {
    if (!lines.some(({ regions }) => regions.includes(name))) throw noSuchRegion(template, name);
  }
  return lines.filter(({ regions }) => !regions.some((name) => names.includes(name)));
}

function noSuchRegion(template: string, name: string): Error {
  return new Error(`${template}: no region is named "${name}"`);
}
