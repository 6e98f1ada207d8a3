import net from "node:net";
import fc from "fast-check";
import { compile } from "./support.ts";

const label = (length) => "x".repeat(length);

// Each format's texts that are valid, those that are not, and the start and unit of long near misses.
const FORMATS = {
  email: [
    [
      "ada@lovelace.org",
      "o'neil+tag@mail.co.uk",
      "root@localhost",
      `${label(64)}.a@${label(63)}.io`,
      '"a \\" b"@c.de',
      "ada@[10.0.0.1]",
      "ada@[IPv6:fe80::1]",
    ],
    [
      "ada",
      "ada@",
      "@c.de",
      "a..b@c.de",
      ".a@c.de",
      "a.@c.de",
      "a@b@c.de",
      `a@${label(64)}`,
      `${label(70)}.@c.de`,
      "a@c..de",
      "a@c-.de",
      "a@-c.de",
      "a@c.de ",
      '"a"b"@c.de',
      "a@[10.0.0]",
      "é@c.de",
      "]",
    ],
    [
      ["", "a."],
      ["a@", "a-"],
      ['"', "\\a"],
      ["a@[", "1"],
    ],
  ],
  uuid: [
    ["123e4567-E89B-02d3-0456-426614174000"],
    [
      "123e4567e89b12d3a456426614174000",
      "{123e4567-e89b-12d3-a456-426614174000}",
      "123e4567-e89b-12d3-a456-42661417400g",
    ],
    [["", "0"]],
  ],
  uri: [
    [
      "https://me:pw@host.dev:8080/a/b?c=%2F#d",
      "file:///etc/hosts",
      "a:",
      "ssh://[::1]:22",
      "x://[v7.any]/",
      "urn:isbn:1",
    ],
    [
      "host.dev/a",
      "https://a b",
      "https://host:port",
      "https://h/%z1",
      "https://h/#a#b",
      "https://[1]",
      "https://h/[a]",
      "https://é.dev",
      "9p://h",
    ],
    [
      ["a://", "a:"],
      ["a://", "a@"],
      ["a:", "/"],
      ["", "a"],
      ["a://[", ":"],
    ],
  ],
  hostname: [
    ["a", "0.example", `${label(63)}.io`, "a--b.io"],
    [
      "",
      "a.",
      "a..b",
      "a-.b",
      "a.-b",
      "a-",
      "a_b",
      `${label(64)}.io`,
      Array(5).fill(label(50)).join("."),
    ],
    [["", "a-"]],
  ],
  ipv4: [["10.0.0.255"], ["10.0.0", "10.0.0.256", "10.0.0.01", "10.0.0.1\n"], [["", "1."]]],
  ipv6: [
    ["::", "a::", "1:2:3:4:5:6:7::", "::10.0.0.1", "A:b:c:d:e:f:1.2.3.4"],
    [":", ":::", "1::2::3", "1:2:3:4::5:6:7:8", "::1%lo", "::10.0.0", "10.0.0.1", "fffff::"],
    [["", "1:"]],
  ],
  date: [
    ["2000-02-29", "1999-08-31"],
    ["1900-02-29", "1999-09-31", "1999-00-01", "1999-9-01", "1999-01-01T"],
    [["", "1"]],
  ],
  time: [
    ["00:00:00Z", "13:14:15.5-07:00", "23:59:60z", "00:59:60+01:00", "22:59:60-01:00"],
    ["13:14:15", "13:14Z", "24:00:00Z", "12:59:60Z", "13:14:15+24:00", "13:14:15.Z"],
    [["00:00:00.", "0"]],
  ],
  "date-time": [
    ["2024-02-29t01:02:03.004+05:30"],
    ["2023-02-29T01:02:03Z", "2024-01-01 01:02:03Z", "2024-01-01T01:02:03", "2024-01-01"],
    [["2024-01-01T00:00:00.", "0"]],
  ],
  duration: [
    ["P3W", "P1Y6M", "P2DT3H", "PT5M30S", "P6M1D"],
    ["P", "PT", "P1DT", "P1H", "P1W1D", "P1Y1D", "PT1H1S", "PT1.5S", "p1d"],
    [
      ["P", "1"],
      ["P1YT", "1"],
    ],
  ],
};

const types = compile(
  Object.keys(FORMATS)
    .map(
      (format, at) => `type T${at} = string;
        export const T${at} = derive<T${at}>(["Validate"], { check: { format: "${format}" } });`,
    )
    .join("\n"),
);
const guardOf = (format) => types[`T${Object.keys(FORMATS).indexOf(format)}`].is;

test.each(Object.entries(FORMATS))("%s", (format, [valid, invalid, misses]) => {
  const is = guardOf(format);
  expect(valid.filter((text) => !is(text))).toEqual([]);
  expect(invalid.filter((text) => is(text))).toEqual([]);
  // In quadratic time, these would outlast the test's own limit.
  for (const [start, unit] of misses) expect(is(`${start}${unit.repeat(1e6)}\n`)).toBe(false);
});

test("addresses are those that Node takes", () => {
  const parts = fc.array(
    fc.constantFrom(":", ":", "::", "0:", "ab:", "ffff", "1", "1.2.3.4", ".", "256"),
    { maxLength: 10 },
  );
  const agrees = (text) =>
    guardOf("ipv6")(text) === net.isIPv6(text) && guardOf("ipv4")(text) === net.isIPv4(text);
  fc.assert(
    fc.property(parts, (list) => agrees(list.join(""))),
    { seed: 1, numRuns: 5000 },
  );
});
