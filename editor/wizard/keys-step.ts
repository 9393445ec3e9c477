import { formatWiring, parseWiring } from "../../src/board/wiring";
import { type Key, keyId } from "../../src/chip/keys";
import { foldName } from "../../src/input";
import { fill, html, t } from "../dom";
import { problemOf } from "../validators";
import { actionButton, answerButton, primary, nameBox, buttonRow } from "./controls";
import type { Step } from "./step-view";

export interface NamedKey {
  readonly key: Key;
  name: string;
}

export const keysByName = (keys: readonly NamedKey[]): Map<string, Key> =>
  new Map(keys.map(({ key, name }) => [name.trim() || keyId(key), key]));

function problemWith(keys: readonly NamedKey[]): string | undefined {
  const names = new Set(keys.map(({ key, name }) => foldName(name.trim() || keyId(key))));
  if (names.size < keys.length) return t("wizard.sameName");
  return problemOf(() =>
    parseWiring(formatWiring({ digits: [], indicators: new Map(), keys: keysByName(keys) })),
  );
}

/** The step that names keys. It adds each pressed key to `keys`, and edits the names there. */
export function keysStep(keys: NamedKey[], changed: () => void, next: () => void): Step {
  const rows = html("div", { class: "led1628-key-names" });
  const problem = html("p", { class: "led1628-error", role: "status" });
  const done = primary(
    answerButton("next", () => (problemWith(keys) ? fill(problem, problemWith(keys)) : next()), "y"),
  );
  const inputs = new Map<NamedKey, HTMLInputElement>();
  const addRow = (entry: NamedKey): void => {
    const input = nameBox(t("wizard.keyName"), entry.name, () => done.focus());
    input.ariaLabel = keyId(entry.key);
    input.addEventListener("input", () => {
      entry.name = input.value;
      changed();
    });
    const line = buttonRow(
      html("code", {}, keyId(entry.key)),
      input,
      actionButton("remove", () => {
        keys.splice(keys.indexOf(entry), 1);
        done.focus();
        line.remove();
        changed();
      }),
    );
    inputs.set(entry, input);
    rows.append(line);
  };
  keys.forEach(addRow);

  const onKey = (key: Key): void => {
    const entry = keys.find((known) => keyId(known.key) === keyId(key)) ?? { key, name: "" };
    if (!keys.includes(entry)) {
      keys.push(entry);
      addRow(entry);
      changed();
    }
    inputs.get(entry)!.focus();
  };
  return {
    kind: "keys",
    question: t("wizard.ask.keys"),
    frames: [[]],
    content: [rows, problem, buttonRow(done)],
    onKey,
  };
}
