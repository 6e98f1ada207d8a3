import { javascript } from "@codemirror/lang-javascript";
import CodeMirror, { EditorView } from "@uiw/react-codemirror";
import { useMemo } from "react";

interface Props {
  label: string;
  value: string;
  /** Without it, the code is read-only. */
  onChange?(value: string): void;
}

const SETUP = {
  foldGutter: false,
  autocompletion: false,
  highlightActiveLine: false,
  highlightActiveLineGutter: false,
};

export function Code({ label, value, onChange }: Props) {
  const extensions = useMemo(
    () => [
      javascript({ typescript: true }),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
    ],
    [label],
  );
  return (
    <CodeMirror
      value={value}
      onChange={onChange}
      readOnly={!onChange}
      extensions={extensions}
      basicSetup={SETUP}
      indentWithTab={false}
      theme="dark"
    />
  );
}
