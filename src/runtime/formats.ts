// The formats of `@check`, as JSON Schema defines them. A pattern that repeats a group is run only
// on short texts, so each takes time linear in its input, and no stack.

// Spelt out, it is three times as fast as with counts.
const UUID = /* @__PURE__ */ (() =>
  new RegExp("^xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx$".replace(/x/g, "[\\da-fA-F]")))();

export const isUuid = (text: string): boolean => UUID.test(text);

export const isHostname = (text: string): boolean =>
  text.length <= 253 &&
  /^(?!-)[a-z\d-]{1,63}(?:\.(?!-)[a-z\d-]{1,63})*$/i.test(text) &&
  !/-\.|-$/.test(text);

export const isIpv4 = (text: string): boolean =>
  /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/.test(text);

export function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  const last = text.lastIndexOf(":") + 1;
  // An IPv4 address at the end stands for two groups.
  const plain = text.includes(".") && isIpv4(text.slice(last)) ? `${text.slice(0, last)}0:0` : text;
  return (
    /^(?:[\da-f]{1,4}:){7}[\da-f]{1,4}$/i.test(plain) ||
    (/^(?:(?:[\da-f]{1,4}:)+|:)(?:(?::[\da-f]{1,4})+|:)$/i.test(plain) &&
      !/^(?::*\w+\b){8}/.test(plain))
  );
}

const SHORT_EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@[a-z\d]+(?:(?:\.|-+)[a-z\d]+)*$/i;

/** RFC 5321, which also has quoted names and addresses in brackets. */
export function isEmail(text: string): boolean {
  // No label of a text this short can be too long.
  if (text.length <= 65) {
    if (SHORT_EMAIL.test(text)) return true;
    if (!text.startsWith('"') && !text.endsWith("]")) return false;
  }
  const at = text.lastIndexOf("@");
  const [name, host] = [text.slice(0, Math.max(at, 0)), text.slice(at + 1)];
  const [, isSix, address] = /^\[(IPv6:)?(.*)\]$/i.exec(host) ?? [];
  const isName = name.startsWith('"')
    ? /^"[ !#-[\]-~]*"$/.test(name.replace(/\\[ -~]/g, "a"))
    : /^[\w!#$%&'*+/=?^`{|}~.-]+$/.test(name) && !/^\.|\.\.|\.$/.test(name);
  return (
    isName && (address === undefined ? isHostname(host) : isSix ? isIpv6(address) : isIpv4(address))
  );
}

const URI =
  /^[a-z][a-z\d+.-]*:(?:\/\/(?:[\w.~!$&'()*+,;=%:-]*@)?(?:\[[^\]]*\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?(?=[/?#]|$)|(?!\/\/))[\w.~!$&'()*+,;=%:@/?-]*(?:#[\w.~!$&'()*+,;=%:@/?-]*)?$/i;

/** RFC 3986, with a scheme. */
export function isUri(text: string): boolean {
  if (!URI.test(text) || /%(?![\da-f]{2})/i.test(text)) return false;
  if (!text.includes("[")) return true;
  const address = text.slice(text.indexOf("[") + 1, text.indexOf("]"));
  return isIpv6(address) || /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i.test(address);
}

const twoDigits = (text: string, at: number): number =>
  (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;

function isRealDay(text: string): boolean {
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? 28 + +isLeap : 30 + ((month + +(month > 7)) % 2);
  return month >= 1 && month <= 12 && day >= 1 && day <= days;
}

/** A leap second comes only at the end of a day in UTC. */
function isRealTime(text: string, at: number): boolean {
  const end = text.length;
  const isUtc = text[end - 1]! > "9";
  const offsetHours = isUtc ? 0 : twoDigits(text, end - 5);
  const offset = isUtc ? 0 : offsetHours * 60 + twoDigits(text, end - 2);
  const hours = twoDigits(text, at);
  const seconds = twoDigits(text, at + 6);
  const minutes = hours * 60 + twoDigits(text, at + 3) + (text[end - 6] === "-" ? offset : -offset);
  return (
    hours < 24 &&
    offsetHours < 24 &&
    (seconds < 60 || (seconds === 60 && (minutes + 1) % 1440 === 0))
  );
}

export const isDateText = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) && isRealDay(text);

export const isTimeText = (text: string): boolean =>
  /^\d\d:[0-5]\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:[0-5]\d)$/i.test(text) && isRealTime(text, 0);

export const isDateTimeText = (text: string): boolean =>
  /^\d{4}-\d\d-\d\dT\d\d:[0-5]\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:[0-5]\d)$/i.test(text) &&
  isRealDay(text) &&
  isRealTime(text, 11);

/** RFC 3339's grammar, in which no unit between two others may be left out. */
export const isDuration = (text: string): boolean =>
  /^P(?:\d+W|(?=.)(?:(?:\d+Y)?\d+M(?:\d+D)?|\d+[YD])?(?:T(?:(?:\d+H)?\d+M(?:\d+S)?|\d+[HS]))?)$/.test(
    text,
  );
