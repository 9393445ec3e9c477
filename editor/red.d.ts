/** The parts of Node-RED's editor that we use. */

interface EditorNode {
  id: string;
  type: string;
  name?: string;
  /** Set when disabled. */
  d?: boolean;
  /** False while a validator fails. */
  valid?: boolean;
  _def: EditorNodeDefinition;
  [property: string]: unknown;
}

interface EditorProperty {
  value: unknown;
  type?: string;
  /** Node-RED accepts a reason in place of `false` only from a function that declares both parameters. */
  validate?(this: EditorNode, value: unknown, options: unknown): true | string;
}

interface EditorNodeDefinition {
  category: string;
  defaults: Record<string, EditorProperty>;
  color?: string;
  icon?: string;
  inputs?: number;
  outputs?: number;
  paletteLabel?: string;
  label(this: EditorNode): string;
  labelStyle?(this: EditorNode): string;
  onadd?(this: EditorNode): void;
  oneditprepare(this: EditorNode): void;
  oneditsave(this: EditorNode): void;
  oneditcancel?(): void;
  oneditdelete?(): void;
  onpaletteadd?(): void;
  onpaletteremove?(): void;
}

declare const RED: {
  _(key: string, values?: Record<string, unknown>): string;
  nodes: {
    registerType(type: string, definition: EditorNodeDefinition): void;
    node(id: string): EditorNode | undefined;
    workspace(id: unknown): { disabled?: boolean } | undefined;
    eachNode(visit: (node: EditorNode) => void): void;
    eachConfig(visit: (node: EditorNode) => void): void;
  };
  editor: { editConfig(property: string, type: string, id: string): void };
  utils: {
    /** Throws for a path that it cannot read. */
    normalisePropertyExpression(path: string): (string | number)[];
  };
  comms: {
    send(topic: string, data: object): void;
    subscribe<T>(topic: string, receive: (topic: string, data: T) => void): void;
    unsubscribe<T>(topic: string, receive: (topic: string, data: T) => void): void;
  };
  settings: { apiRootUrl?: string; get(name: "auth-tokens"): { access_token: string } | undefined };
  user: { hasPermission(permission: string): boolean };
  sidebar: {
    addTab(tab: {
      id: string;
      label: string;
      name: string;
      iconClass: string;
      content: HTMLElement;
      enableOnEdit: boolean;
      pinned?: boolean;
    }): void;
    removeTab(id: string): void;
  };
};

/** Node-RED raises some events through jQuery alone, where DOM listeners never hear them. */
declare function $(element: Element): {
  on(event: string, listener: (event: { type: string; originalEvent?: Event }) => void): void;
  triggerHandler(event: string): void;
  typedInput(options: { types: string[] }): void;
  typedInput(part: "type" | "value"): string;
};

declare module "*.css";
