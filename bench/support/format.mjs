export function ratio(value) {
  if (value >= 100) return `${Math.round(value)}×`;
  return `${value < 0.1 ? value.toPrecision(2) : value.toFixed(value >= 10 ? 1 : 2)}×`;
}

export function duration(nanoseconds) {
  const [unit, size] =
    nanoseconds >= 1e6 ? ["ms", 1e6] : nanoseconds >= 1e3 ? ["µs", 1e3] : ["ns", 1];
  return `${Number((nanoseconds / size).toPrecision(3))} ${unit}`;
}

export const table = (header, rows) =>
  [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
