/** The wizard's pages. */
import { type Key, keyId } from "../../../../src/chip/keys";
import type { Led } from "../../../../src/chip/leds";
import type { Chip } from "../../../../src/chip/variants";
import { foldName, range } from "../../../../src/input";
import { Panel } from "../../../../src/board/panel";
import { formatWiring, parseWiring, SEGMENTS } from "../../../../src/board/wiring";
import { type Answer, isSegment, type Question } from "../../../../src/wizard/answers";
import { type Mapper, wiringOf } from "../../../../src/wizard/mapper";
import { testFrames } from "../../../../src/wizard/test-pattern";
import { DisplayDrawing } from "../display-drawing";
import { button, type Child, fill, html, t } from "../dom";
import { problemOf } from "../form";
import { PanelView } from "../panel-view";

export interface Step {
  readonly kind: Question["kind"] | "keys" | "test";
  readonly frames: readonly (readonly Led[])[];
  readonly content: Child[];
  /** An answer that is only sound once every frame has been seen. */
  readonly afterAllFrames?: HTMLButtonElement;
  onFrame?(leds: readonly Led[]): void;
  onKey?(key: Key): void;
}

type Reply = (answer: Answer) => void;

const MOST_DIGITS = 13;

const buttons = (...children: Child[]): HTMLElement => html("div", { class: "led1628-buttons" }, ...children);
const answerButton = (name: string, onClick: () => void): HTMLButtonElement =>
  button(t(`wizard.${name}`), onClick, { "data-answer": name });

function onEnter(input: HTMLInputElement, action: () => void): void {
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    action();
  });
}

function countContent(reply: Reply): Child[] {
  const counts = range(MOST_DIGITS + 1).map((count) =>
    button(String(count), () => reply(count), { "data-answer": count }),
  );
  return [buttons(...counts), html("p", { class: "led1628-note" }, t("wizard.dark"))];
}

function oneContent({ survey }: Mapper, reply: Reply): Child[] {
  const drawing = new DisplayDrawing(range(survey.digitCount).map(() => SEGMENTS));
  drawing.mark("known", ({ digit, segment }) =>
    survey.findings.some(
      ({ target }) => isSegment(target) && target.digit === digit && target.segment === segment,
    ),
  );
  drawing.onPick(reply);
  const name = html("input", {
    type: "text",
    placeholder: t("wizard.iconName"),
    "aria-label": t("wizard.iconName"),
    maxlength: 60,
  });
  const nameIcon = (): void => (name.value.trim() ? reply({ icon: name.value.trim() }) : name.focus());
  onEnter(name, nameIcon);
  return [
    survey.digitCount > 0 && html("div", { class: "led1628-glass" }, drawing.element),
    buttons(
      name,
      answerButton("icon", nameIcon),
      answerButton("nothing", () => reply(null)),
    ),
  ];
}

export function questionStep(question: Question, mapper: Mapper, chip: Chip, reply: Reply): Step {
  const { kind, frames } = question;
  if (question.kind === "count") return { kind, frames, content: countContent(reply) };
  if (question.kind === "one") return { kind, frames, content: oneContent(mapper, reply) };
  const [yes, no] = [answerButton("yes", () => reply(true)), answerButton("no", () => reply(false))];
  if (question.kind === "any") return { kind, frames, content: [buttons(yes, no)], afterAllFrames: no };
  const view = new PanelView(new Panel(chip, wiringOf(mapper.survey.digitCount, question.guess)));
  return {
    kind,
    frames,
    content: [view.element, buttons(yes, no)],
    afterAllFrames: yes,
    onFrame: (leds) => view.show(leds),
  };
}

/** The keys found so far, in the order they were pressed, each with the name typed for it. */
export type NamedKeys = Map<string, { key: Key; name: string }>;

export const keysByName = (keys: NamedKeys): Map<string, Key> =>
  new Map([...keys].map(([id, { key, name }]) => [name.trim() || id, key]));

export function keysStep(keys: NamedKeys, next: () => void): Step {
  const rows = html("div", { class: "led1628-key-names" });
  const problem = html("p", { class: "led1628-error", role: "status" });
  const inputs = new Map<string, HTMLInputElement>();
  const addRow = (id: string): void => {
    const entry = keys.get(id)!;
    const input = html("input", {
      type: "text",
      value: entry.name,
      placeholder: t("wizard.keyName"),
      "aria-label": id,
      maxlength: 60,
    });
    input.addEventListener("input", () => (entry.name = input.value));
    onEnter(input, () => input.blur());
    const row = buttons(
      html("code", {}, id),
      input,
      answerButton("forget", () => {
        keys.delete(id);
        row.remove();
      }),
    );
    inputs.set(id, input);
    rows.append(row);
  };
  for (const id of keys.keys()) addRow(id);

  const finish = (): void => {
    const names = [...keys].map(([id, { name }]) => foldName(name || id));
    const wiring = { digits: [], indicators: new Map(), keys: keysByName(keys) };
    const cause =
      new Set(names).size < names.length
        ? t("wizard.sameName")
        : problemOf(() => parseWiring(formatWiring(wiring)));
    if (cause) fill(problem, cause);
    else next();
  };
  const onKey = (key: Key): void => {
    const id = keyId(key);
    if (!keys.has(id)) {
      keys.set(id, { key, name: "" });
      addRow(id);
    }
    inputs.get(id)!.focus();
  };
  return {
    kind: "keys",
    frames: [[]],
    content: [rows, problem, buttons(answerButton("next", finish))],
    onKey,
  };
}

export function testStep(mapper: Mapper, chip: Chip, actions: { accept(): void; restart(): void }): Step {
  const view = new PanelView(new Panel(chip, mapper.wiring()));
  return {
    kind: "test",
    frames: testFrames(mapper.survey.findings),
    content: [
      view.element,
      buttons(
        answerButton("accept", () => actions.accept()),
        answerButton("restart", () => actions.restart()),
      ),
    ],
    onFrame: (leds) => view.show(leds),
  };
}
