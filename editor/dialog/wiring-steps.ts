/** What the wiring editor offers for a segment, an icon or a key. */
import { hasWiredTwin, isFourteenSegment, isInner } from "../../src/board/digit";
import * as Edit from "../../src/board/edits";
import type { Panel } from "../../src/board/panel";
import { isKeyId, type Wiring } from "../../src/board/wiring";
import { type Key, keyId } from "../../src/chip/keys";
import { ledName } from "../../src/chip/leds";
import { flipTarget, isSegment, sameTarget, type SegmentTarget, type Target } from "../../src/board/target";
import type { Answer } from "../../src/wizard/questions";
import { findAllLeds } from "../../src/wizard/find-led";
import { type Finding, findingsLost, findingsOf } from "../../src/wizard/findings";
import { type Child, html, t } from "../dom";
import { actionButton, primary, nameBox, note, buttonRow } from "../wizard/controls";
import type { Step } from "../wizard/step-view";
import { anyPage, targetName } from "../wizard/steps";

export type Selection = Target | { readonly key: string };

/** What the steps need from the wiring editor. */
export interface EditorActions {
  readonly panel: Panel;
  show(step: Step): void;
  select(selection: Selection | undefined): void;
  /** `loss` says what else goes with this change. */
  edit(change: (wiring: Wiring) => Wiring, selectAfter: Selection | undefined, loss?: string): void;
}

const close = (editor: EditorActions): HTMLElement => actionButton("close", () => editor.select(undefined));

const nameIn = ({ wiring, flip }: Panel, target: Target): string =>
  targetName(target, wiring.digits.length, flip);

/** Names what an edit takes from the wiring, if anything. */
function describeLoss(panel: Panel, lost: readonly Finding[]): string | undefined {
  const parts = lost.map(({ led, target }) => `${nameIn(panel, target)} (${ledName(led)})`);
  return parts.length ? `${t("wizard.lost")} ${parts.join("; ")}.` : undefined;
}

/** For a segment that is taken to light with its twin, the button that says it does not. */
function deadButton(target: Target, editor: EditorActions): Child {
  if (!isSegment(target)) return undefined;
  const digit = editor.panel.wiring.digits[target.digit]!;
  const markDead = (): void => editor.edit((old) => Edit.setLeds(old, target, []), target);
  return !digit[target.segment] && hasWiredTwin(digit, target.segment) && actionButton("markDead", markDead);
}

function search(target: Target, editor: EditorActions): void {
  const { panel } = editor;
  const conversation = findAllLeds(panel.chip, panel.wiring, target);
  const reply = (answer: Answer): void => {
    const { done, value } = conversation.next(answer);
    if (!done) {
      const page = anyPage(nameIn(panel, target), reply);
      editor.show({ kind: "any", frames: value.frames, ...page, content: [...page.content, close(editor)] });
    } else if (value.length) {
      const found = Edit.assign(panel.wiring, target, value);
      editor.edit(() => found, target, describeLoss(panel, findingsLost(panel.wiring, found)));
    } else {
      const again = primary(actionButton("findAgain", () => search(target, editor)));
      editor.show({
        kind: "missing",
        question: t("wizard.notFound"),
        frames: [[]],
        needsNoLeds: true,
        content: [buttonRow(again, deadButton(target, editor), close(editor))],
      });
    }
  };
  reply(true);
}

/** Asks before a name moves to a key that has one. */
function swapStep(name: string, key: Key, editor: EditorActions): Step {
  const swap = (): void => editor.edit((old) => Edit.moveKey(old, name, key), { key: name });
  const again = (): void => editor.show(pressStep(name, editor));
  return {
    kind: "swap",
    question: `${t("wizard.keyTaken")} ${Edit.namesOfKey(editor.panel.wiring, key).join(", ")}`,
    frames: [[]],
    needsNoLeds: true,
    content: [buttonRow(primary(actionButton("swap", swap)), actionButton("otherKey", again), close(editor))],
  };
}

/** Waits for a key press, and gives that key this name. With no name, adds the key under its own. */
export function pressStep(name: string | undefined, editor: EditorActions): Step {
  const onKey = (key: Key): void => {
    const { panel } = editor;
    const listedAs = { key: panel.keyName(key) };
    const names = Edit.namesOfKey(panel.wiring, key);
    if (!name && names.length) editor.select(listedAs);
    else if (!name) editor.edit((old) => Edit.addKey(old, key), listedAs);
    else if (keyId(panel.wiring.keys.get(name)!) === keyId(key)) editor.select({ key: name });
    else if (isKeyId(name)) editor.edit((old) => Edit.moveKey(old, name, key), listedAs);
    else if (names.length) editor.show(swapStep(name, key, editor));
    else editor.edit((old) => Edit.moveKey(old, name, key), { key: name });
  };
  return {
    kind: "press",
    question: t("wizard.ask.press"),
    frames: [[]],
    needsNoLeds: true,
    content: [close(editor)],
    onKey,
  };
}

export function newIconStep(editor: EditorActions): Step {
  const find = (): void => {
    const name = box.value.trim();
    if (name) search({ icon: editor.panel.indicatorNamed(name)?.name ?? name }, editor);
    else box.focus();
  };
  const box = nameBox(t("wizard.iconName"), "", find, "i");
  return {
    kind: "name",
    question: t("wizard.addIcon"),
    frames: [[]],
    needsNoLeds: true,
    content: [buttonRow(box, primary(actionButton("find", find)), close(editor))],
  };
}

function renameRow(name: string, rename: (to: string) => void): HTMLElement {
  const apply = (): void => (box.value.trim() ? rename(box.value.trim()) : box.focus());
  const box = nameBox(t("label.name"), name, apply, "r");
  return buttonRow(box, actionButton("rename", apply));
}

function digitTools({ digit, segment }: SegmentTarget, editor: EditorActions): Child[] {
  const move = (name: string, to: number): Child =>
    to in editor.panel.wiring.digits &&
    actionButton(name, () => editor.edit((old) => Edit.swapDigits(old, digit, to), { digit: to, segment }));
  const left = editor.panel.flip ? 1 : -1;
  // A colon stands between two digits, so it is not obviously a part of this one.
  const colon = findingsOf(editor.panel.wiring).filter(({ target }) =>
    sameTarget(target, { digit, segment: "colon" }),
  );
  const remove = actionButton("removeDigit", () =>
    editor.edit((old) => Edit.removeDigit(old, digit), undefined, describeLoss(editor.panel, colon)),
  );
  const toFourteen =
    !isInner(segment) &&
    !isFourteenSegment(editor.panel.wiring.digits[digit]!) &&
    actionButton("fourteen", () => editor.select({ digit, segment: "h" }));
  return [buttonRow(move("moveLeft", digit + left), move("moveRight", digit - left), remove, toFourteen)];
}

function iconTools(icon: string, editor: EditorActions): Child[] {
  const { wiring, flip } = editor.panel;
  const onBoard = (place: SegmentTarget): SegmentTarget =>
    flip ? flipTarget(place, wiring.digits.length) : place;
  const places = (["colon", "dp"] as const)
    .flatMap((segment) => wiring.digits.map((_, digit) => ({ digit, segment })))
    .filter((place) => onBoard(place).digit >= 0);
  const options = places.map(({ digit, segment }) =>
    html("option", {}, t(`wizard.become.${segment}`, { digit: digit + 1 })),
  );
  const become = html(
    "select",
    { "aria-label": t("wizard.become.none") },
    html("option", {}, t("wizard.become.none")),
    ...options,
  );
  become.addEventListener("change", () => {
    const place = places[become.selectedIndex - 1];
    if (place) editor.edit((old) => Edit.iconToSegment(old, icon, onBoard(place)), onBoard(place));
  });
  return [
    renameRow(icon, (to) => editor.edit((old) => Edit.renameIcon(old, icon, to), { icon: to })),
    places.length > 0 && buttonRow(become),
  ];
}

export function selectionStep(selection: Selection, editor: EditorActions): Step {
  const { wiring } = editor.panel;
  if ("key" in selection) {
    const name = selection.key;
    const content = [
      note(keyId(wiring.keys.get(name)!)),
      buttonRow(
        actionButton("findAgain", () => editor.show(pressStep(name, editor))),
        actionButton("remove", () => editor.edit((old) => Edit.removeKey(old, name), undefined)),
        close(editor),
      ),
      renameRow(name, (to) => editor.edit((old) => Edit.renameKey(old, name, to), { key: to })),
    ];
    return { kind: "selected", question: name, frames: [[]], needsNoLeds: true, content };
  }
  const leds = Edit.ledsOf(wiring, selection);
  const remove = (): void => editor.edit((old) => Edit.setLeds(old, selection, []), undefined);
  const content = [
    note(leds.length ? `${t("wizard.litNow")} ${leds.map(ledName).join(", ")}` : t("wizard.unwired")),
    buttonRow(
      actionButton(leds.length ? "findAgain" : "find", () => search(selection, editor)),
      leds.length > 0 && actionButton("remove", remove),
      deadButton(selection, editor),
      close(editor),
    ),
    ...(isSegment(selection) ? digitTools(selection, editor) : iconTools(selection.icon, editor)),
  ];
  return {
    kind: "selected",
    question: nameIn(editor.panel, selection),
    frames: [leds],
    needsNoLeds: true,
    content,
  };
}
