import type { Request, RequestHandler, Response } from "express";
import { isRecord, messageOf } from "../../../src/input";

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
  (request, response) => {
    try {
      const body = isRecord(request.body) ? request.body : {};
      response.send(handle({ id: String(request.params.id), body, query: request.query, response }) ?? {});
    } catch (error) {
      response.status(error instanceof HttpError ? error.status : 400).json({ error: messageOf(error) });
    }
  };
