/** What the wiring editor offers for a segment, an icon or a key. */
import { isFourteenSegment, isInner } from "../../src/board/digit";
import * as Edit from "../../src/board/edits";
import type { Panel } from "../../src/board/panel";
import type { Wiring } from "../../src/board/wiring";
import { type Key, keyId } from "../../src/chip/keys";
import { ledName, modeFor } from "../../src/chip/leds";
import { isSegment, sameTarget, type SegmentTarget, type Target } from "../../src/board/target";
import type { Answer } from "../../src/wizard/questions";
import { everyLedOf } from "../../src/wizard/evidence";
import { findLed } from "../../src/wizard/find-led";
import { findingsOf } from "../../src/wizard/findings";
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
  edit(change: (wiring: Wiring) => Wiring, selectAfter: Selection | undefined): void;
}

const close = (editor: EditorActions): HTMLElement => actionButton("close", () => editor.select(undefined));

function search(target: Target, editor: EditorActions): void {
  const { chip, wiring } = editor.panel;
  const others = findingsOf(wiring)
    .filter((finding) => !sameTarget(finding.target, target))
    .map(({ led }) => led);
  const conversation = findLed(
    chip,
    target,
    everyLedOf(chip).filter((led) => modeFor(chip, [...others, led])),
  );
  const reply = (answer: Answer): void => {
    const { done, value } = conversation.next(answer);
    if (!done) {
      const page = anyPage(target, reply);
      editor.show({ kind: "any", frames: value.frames, ...page, content: [...page.content, close(editor)] });
    } else if (value) {
      editor.edit((old) => Edit.assign(old, target, value), target);
    } else {
      const content = [
        buttonRow(primary(actionButton("findAgain", () => search(target, editor))), close(editor)),
      ];
      editor.show({
        kind: "missing",
        question: t("wizard.notFound"),
        frames: [[]],
        needsNoLeds: true,
        content,
      });
    }
  };
  reply(true);
}

/** Waits for a key press, and gives that key this name. With no name, adds the key under its own. */
export function pressStep(name: string | undefined, editor: EditorActions): Step {
  const onKey = (key: Key): void => {
    const named = name && !/^ks\d+-k\d+$/i.test(name) ? name : editor.panel.keyName(key);
    editor.edit(
      (old) => Edit.setKey(name && name !== named ? Edit.setKey(old, name, undefined) : old, named, key),
      { key: named },
    );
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
  const remove = actionButton("removeDigit", () =>
    editor.edit((old) => Edit.removeDigit(old, digit), undefined),
  );
  const toFourteen =
    !isInner(segment) &&
    !isFourteenSegment(editor.panel.wiring.digits[digit]!) &&
    actionButton("fourteen", () => editor.select({ digit, segment: "h" }));
  return [buttonRow(move("moveLeft", digit + left), move("moveRight", digit - left), remove, toFourteen)];
}

function iconTools(icon: string, editor: EditorActions): Child[] {
  const places = (["colon", "dp"] as const).flatMap((segment) =>
    editor.panel.wiring.digits.map((_, digit) => ({ digit, segment })),
  );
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
    if (place) editor.edit((old) => Edit.iconToSegment(old, icon, place), place);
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
        actionButton("remove", () => editor.edit((old) => Edit.setKey(old, name, undefined), undefined)),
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
      close(editor),
    ),
    ...(isSegment(selection) ? digitTools(selection, editor) : iconTools(selection.icon, editor)),
  ];
  return { kind: "selected", question: targetName(selection), frames: [leds], needsNoLeds: true, content };
}
