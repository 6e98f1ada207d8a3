type Constructor = new (...args: any[]) => object;

const firstVersion = () => 1;

export const Versioned = <Base extends Constructor>(base: Base) =>
  class extends base {
    version: number = firstVersion();
  };

export function Audited<Base extends Constructor>(base: Base) {
  class WithLog extends base {
    log: string[] = [];
  }
  return WithLog;
}
