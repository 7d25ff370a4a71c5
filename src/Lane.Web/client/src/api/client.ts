import { signOut, token } from "./session";

export type Params = Record<string, string | number | boolean | null | undefined>;

/** A refusal or failure, in the server's words. `status` is 0 when the server could not be reached. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly hint: string | null = null,
  ) {
    super(message);
  }

  static of(error: unknown): ApiError {
    return error instanceof ApiError ? error : new ApiError(0, "client", error instanceof Error ? error.message : String(error));
  }
}

/** A path with those of the parameters that have a value. */
export function withParams(path: string, params: Params = {}): string {
  const pairs = Object.entries(params).filter(([, value]) => value !== undefined && value !== null && value !== "" && value !== false);
  const encode = (value: unknown) => encodeURIComponent(String(value)).replaceAll("%3A", ":").replaceAll("%2C", ",").replaceAll("%20", "+");
  return pairs.length === 0 ? path : `${path}?${pairs.map(([key, value]) => `${key}=${encode(value)}`).join("&")}`;
}

const unreachable = () => new ApiError(0, "unreachable", "The server can't be reached.", "Check that lane serve is still running.");

/** Sends a request with the token, and resolves to an answer that is not an error. */
export async function send(method: string, url: string, body?: unknown, signal?: AbortSignal): Promise<Response> {
  const sent = token.peek();
  const headers: Record<string, string> = { Authorization: `Bearer ${sent}` };
  if (body !== undefined) headers["Content-Type"] = body instanceof Blob ? "application/octet-stream" : "application/json";
  const content = body instanceof Blob || body === undefined ? body : JSON.stringify(body);
  const response = await fetch(url, { method, signal, headers, body: content }).catch(() => Promise.reject(unreachable()));
  if (response.ok) return response;
  if (response.status === 401 && sent === token.peek()) signOut("refused");
  throw errorOf(response.status, await response.text().catch(() => ""));
}

async function request<T>(method: string, url: string, body?: unknown): Promise<T> {
  const response = await send(method, url, body);
  return (await response.json().catch(() => Promise.reject(unreachable()))) as T;
}

function errorOf(status: number, text: string): ApiError {
  try {
    const { error } = JSON.parse(text) as { error: { code: string; message: string; hint: string | null } };
    return new ApiError(status, error.code, error.message, error.hint);
  } catch {
    return new ApiError(status, "http", `The server answered with status ${status}.`);
  }
}

/** Each call resolves to the answer's JSON, or rejects with an `ApiError`. Paths start with `/api/`. */
export const api = {
  get: <T>(path: string, params?: Params) => request<T>("GET", withParams(path, params)),
  post: <T>(path: string, body: unknown = {}) => request<T>("POST", path, body),
  put: <T>(path: string, body: Blob) => request<T>("PUT", path, body),
  delete: <T>(path: string) => request<T>("DELETE", path),
};
