import { useCallback, useReducer, useState } from "react";
import { Code } from "./Code";
import type { Draft, Language } from "./model";
import { Result } from "./Result";
import { samples } from "./samples";
import { useExpansion } from "./use-expansion";

/** An edit that changes nothing keeps the same object, so React and the worker have nothing to do. */
function applyEdit(draft: Draft, changes: Parameters<Draft["copy"]>[0]): Draft {
  const edited = draft.copy(changes);
  return edited.equals(draft) ? draft : edited;
}

export function App() {
  const [draft, edit] = useReducer(applyEdit, samples[0].draft);
  const editSource = useCallback((source: string) => edit({ source }), []);
  const answer = useExpansion(draft);
  // Each pick gets a new editor, since one that was just typed in holds outside changes back.
  const [picks, setPicks] = useState(0);
  const pick = (sample: Draft) => {
    edit({ ...sample });
    setPicks(picks + 1);
  };
  return (
    <>
      <header>
        <h1>derive.macro</h1>
        <nav aria-label="Samples">
          {samples.map((sample) => (
            <button
              key={sample.name}
              aria-pressed={sample.draft.equals(draft)}
              onClick={() => pick(sample.draft)}
            >
              {sample.name}
            </button>
          ))}
        </nav>
        <select
          aria-label="Language"
          value={draft.language}
          onChange={({ target }) => edit({ language: target.value as Language })}
        >
          <option value="ts">TypeScript</option>
          <option value="js">JavaScript</option>
        </select>
      </header>
      <main>
        <section>
          <h2>What you write</h2>
          <Code key={picks} label="Source" value={draft.source} onChange={editSource} />
        </section>
        <section>
          <h2>What it becomes</h2>
          <Result answer={answer} />
        </section>
      </main>
    </>
  );
}
