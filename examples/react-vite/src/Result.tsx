import { Code } from "./Code";
import type { Expansion, Problem } from "./model";

function ProblemView({ severity, line, column, message, frame, note, help }: Problem) {
  return (
    <article className={severity} role="alert">
      <h3>
        {line}:{column}: {message}
      </h3>
      <pre>{frame}</pre>
      {note && <p>note: {note}</p>}
      {help && <p>help: {help}</p>}
    </article>
  );
}

export function Result({ answer }: { answer: Expansion | Error | undefined }) {
  if (!answer) return <article>Starting the worker…</article>;
  if (answer instanceof Error)
    return (
      <article className="error" role="alert">
        {answer.message}
      </article>
    );
  return (
    <>
      {answer.problems.map((problem, index) => (
        <ProblemView key={index} {...problem} />
      ))}
      {answer.code !== undefined && <Code label="Expansion" value={answer.code} />}
    </>
  );
}
