export const ratio = (value) =>
  `${value >= 100 ? Math.round(value) : value.toFixed(value >= 10 ? 1 : 2)}×`;

export function duration(nanoseconds) {
  const [unit, size] =
    nanoseconds >= 1e6 ? ["ms", 1e6] : nanoseconds >= 1e3 ? ["µs", 1e3] : ["ns", 1];
  return `${Number((nanoseconds / size).toPrecision(3))} ${unit}`;
}

export const table = (header, rows) =>
  [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
