export interface Finding {
  /** "unsure" is for what code of the user's decides. */
  kind: "breaking" | "unsure";
  /** Where in the type, such as `.lines[].qty`. */
  path: string;
  message: string;
  remedy?: string;
}

export const MIGRATE = "raise the type's `version` and add a migration";

export const breaking = (message: string, remedy = MIGRATE): Finding[] => [
  { kind: "breaking", path: "", message, remedy },
];

export const unsure = (message: string): Finding[] => [{ kind: "unsure", path: "", message }];

export const isBreaking = ({ kind }: Finding): boolean => kind === "breaking";

export const below = (step: string, findings: Finding[]): Finding[] =>
  findings.map((each) => ({ ...each, path: step + each.path }));
