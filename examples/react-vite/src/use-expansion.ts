import { useEffect, useState } from "react";
import { type Draft, Expander, type Expansion } from "./model";

const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
const expander = Promise.race([
  Expander.receive(worker),
  new Promise<never>((_, reject) => {
    worker.onerror = ({ message }) => reject(new Error(message ?? "The worker did not start."));
  }),
]);

/** The latest answer from the worker, or `undefined` before the first. */
export function useExpansion(draft: Draft): Expansion | Error | undefined {
  const [answer, setAnswer] = useState<Expansion | Error>();
  useEffect(() => {
    let isCurrent = true;
    const show = (result: Expansion | Error) => isCurrent && setAnswer(result);
    expander.then(({ expand }) => expand(draft)).then(show, show);
    return () => {
      isCurrent = false;
    };
  }, [draft]);
  return answer;
}
