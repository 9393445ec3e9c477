import timers from "node:timers/promises";
import type { Request, RequestHandler, Response } from "express";
import { isRecord, messageOf } from "../../../src/input";

// Taken now, so that fake timers in a user's tests cannot hold a request up.
export const sleep = timers.setTimeout;

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Call {
  /** The route's `:id`. */
  readonly id: string;
  readonly body: Record<string, unknown>;
  readonly query: Request["query"];
  readonly response: Response;
}

/** Answers with what `handle` returns, as JSON unless it is text. Any other error than an HttpError is bad input. */
export const handler =
  (handle: (call: Call) => object | string | void): RequestHandler =>
  async (request, response) => {
    try {
      const body = isRecord(request.body) ? request.body : {};
      const call = { id: String(request.params.id), body, query: request.query, response };
      response.send((await Promise.resolve(handle(call))) ?? {});
    } catch (error) {
      response.status(error instanceof HttpError ? error.status : 400).json({ error: messageOf(error) });
    }
  };

interface Router {
  stack: { route?: { path: unknown } }[];
}

/** Express serves the route that came first, which after an upload without a restart is the removed package's. */
export function removeRoutes(app: object, prefix: string): void {
  // Express 4 has `_router`, and throws at `router`; Express 5 has only `router`.
  const router =
    "lazyrouter" in app ? (app as { _router?: Router })._router : (app as { router?: Router }).router;
  if (router) router.stack = router.stack.filter(({ route }) => !String(route?.path).startsWith(prefix));
}
