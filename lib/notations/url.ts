// Reads an absolute URL.

import { attempt, isRefusal, type Refusal, refuse } from "../grammar/parser.js";

export function readUrl(text: string): URL | Refusal {
  // `new URL` would take the host in `localhost:3000` for a scheme.
  if (!/^[a-z][a-z\d+.-]*:\/\//i.test(text))
    return refuse({ id: text.includes("://") ? "notUrl" : "urlWithoutScheme" });
  const url = attempt(() => new URL(text));
  // It would also drop these characters, and take the start of a path for a host that was left out.
  if (isRefusal(url) || /[\t\n\r]|[\0- ]$/.test(text) || (url.host && /^[^:]+:\/\/[\\/]/.test(text)))
    return refuse({ id: "notUrl" });
  return otherHost(text.slice(url.protocol.length + 2), url) ?? url;
}

/** Where `new URL` finds a host that is not the one that was meant. `rest` is what follows `://`. */
function otherHost(rest: string, { hostname }: URL): Refusal | undefined {
  const [authority] = rest.split(/[/?#\\]/, 1);
  // `https://https://a.org`, or `https://a.org,https://b.org`. A drive, as in `file://C://a`, gives no host.
  if (hostname && rest.startsWith("://", authority.length - 1)) return refuse({ id: "twoSchemes" });
  // It reads `010.0.0.1` in octal, and `3000` or `192.168.1` as a whole address.
  const typed = authority.replace(/^.*@|\.?(:\d*)?$/g, "");
  return /^(\d+\.){3}\d+$/.test(hostname) && typed !== hostname
    ? refuse({ id: "numericHost", host: hostname })
    : undefined;
}
