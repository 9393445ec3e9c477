import { t } from "./dom";

/** What a proxy answers for a Node-RED that is down. */
const GATEWAY_STATUSES = [502, 503, 504];

export class RequestError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Browsers have their own words for this, such as "Failed to fetch". */
function notAnswering(): never {
  throw new RequestError(0, t("notAnswering"));
}

/** Calls one of our admin routes. `keepalive` lets a DELETE finish while the page closes. */
export async function requestText(method: string, path: string, body?: object): Promise<string> {
  const token = RED.settings.get("auth-tokens")?.access_token;
  const response = await fetch(`${RED.settings.apiRootUrl ?? ""}led1628/${path}`, {
    method,
    keepalive: method === "DELETE",
    headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) },
    body: body && JSON.stringify(body),
  }).catch(notAnswering);
  const text = await response.text().catch(notAnswering);
  if (GATEWAY_STATUSES.includes(response.status)) notAnswering();
  if (response.ok) return text;
  const reason = text.startsWith("{") ? (JSON.parse(text) as { error?: string }).error : undefined;
  throw new RequestError(response.status, reason ?? `${response.status} ${response.statusText}`);
}

export const request = async <T>(method: string, path: string, body?: object): Promise<T> =>
  JSON.parse(await requestText(method, path, body)) as T;

export const devicePath = (id: string): string => `devices/${encodeURIComponent(id)}`;

export const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
