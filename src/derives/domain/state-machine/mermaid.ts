export interface DiagramState {
  name: string;
  next: readonly DiagramState[];
  events: ReadonlyMap<string, DiagramState>;
}

const KEYWORDS =
  /^(state|statediagram|note|class|classdef|style|click|href|default|direction|scale|hide|as|end|acctitle|accdescr|root)$/i;

/** Mermaid reads `#59;` as the character of that code, and nothing in it as syntax. */
const escaped = (name: string): string =>
  name.replace(/[^\p{L}\p{N} .-]|(?<=direction) /giu, (char) => `#${char.codePointAt(0)};`) || " ";

function labelOf({ events }: DiagramState, to: DiagramState): string {
  const names = [...events].flatMap(([name, target]) => (target === to ? name : []));
  // An underscore inside a word is no emphasis, and so can stay as it is.
  const shown = names.map((name) =>
    /^[a-z][a-z\d]*(_[a-z\d]+)+$/i.test(name) ? name : escaped(name),
  );
  return shown.length > 0 ? `: ${shown.join(", ")}` : "";
}

/** A Mermaid state diagram. A name that Mermaid would misread becomes the label of a safe one. */
export function stateDiagram(states: readonly DiagramState[], initial: DiagramState): string {
  const names = new Set(states.map(({ name }) => name));
  const ids = new Map(
    states.map((state, index) => {
      if (
        /^[A-Za-z]\w*$/.test(state.name) &&
        !KEYWORDS.test(state.name) &&
        !/direction$|^root_/i.test(state.name)
      )
        return [state, state.name];
      let id = `s${index}`;
      while (names.has(id)) id += "_";
      return [state, id];
    }),
  );
  const lines = [
    ...[...ids]
      .filter(([{ name }, id]) => name !== id)
      .map(([{ name }, id]) => `state "${escaped(name)}" as ${id}`),
    `[*] --> ${ids.get(initial)}`,
    ...[...ids].flatMap(([state, id]) =>
      state.next.length > 0
        ? state.next.map((to) => `${id} --> ${ids.get(to)}${labelOf(state, to)}`)
        : `${id} --> [*]`,
    ),
  ];
  return `stateDiagram-v2\n${lines.map((line) => `    ${line}\n`).join("")}`;
}
