/** What the wiring editor offers for a segment, an icon or a key. */
import * as Edit from "../../src/board/edits";
import type { Panel } from "../../src/board/panel";
import type { Wiring } from "../../src/board/wiring";
import { type Key, keyId } from "../../src/chip/keys";
import { ledName, modeFor } from "../../src/chip/leds";
import {
  type Answer,
  isSegment,
  sameTarget,
  type SegmentTarget,
  type Target,
} from "../../src/wizard/answers";
import { everyLedOf } from "../../src/wizard/evidence";
import { findLed } from "../../src/wizard/finder";
import { findingsOf } from "../../src/wizard/findings";
import { type Child, html, t } from "../dom";
import { action, main, nameBox, note, row } from "../wizard/controls";
import type { Step } from "../wizard/prompter";
import { anyPage, nameOf } from "../wizard/steps";

export type Selection = Target | { readonly key: string };

/** The editor, as its steps see it. */
export interface Bench {
  readonly panel: Panel;
  show(step: Step): void;
  select(selection: Selection | undefined): void;
  edit(change: (wiring: Wiring) => Wiring, then: Selection | undefined): void;
}

const close = (bench: Bench): HTMLElement => action("close", () => bench.select(undefined));

function search(target: Target, bench: Bench): void {
  const { chip, wiring } = bench.panel;
  const others = findingsOf(wiring)
    .filter((finding) => !sameTarget(finding.target, target))
    .map(({ led }) => led);
  const asking = findLed(
    chip,
    target,
    everyLedOf(chip).filter((led) => modeFor(chip, [...others, led])),
  );
  const reply = (answer: Answer): void => {
    const { done, value } = asking.next(answer);
    if (!done) {
      const page = anyPage(target, reply);
      bench.show({ kind: "any", frames: value.frames, ...page, content: [...page.content, close(bench)] });
    } else if (value) {
      bench.edit((old) => Edit.assign(old, target, value), target);
    } else {
      const content = [row(main(action("findAgain", () => search(target, bench))), close(bench))];
      bench.show({ kind: "missing", question: t("wizard.notFound"), frames: [[]], unlit: true, content });
    }
  };
  reply(true);
}

/** With no name, it adds the key that is pressed. */
export function pressStep(name: string | undefined, bench: Bench): Step {
  const onKey = (key: Key): void => {
    const named = name && !/^ks\d+-k\d+$/i.test(name) ? name : bench.panel.keyName(key);
    bench.edit(
      (old) => Edit.setKey(name && name !== named ? Edit.setKey(old, name, undefined) : old, named, key),
      { key: named },
    );
  };
  return {
    kind: "press",
    question: t("wizard.ask.press"),
    frames: [[]],
    unlit: true,
    content: [close(bench)],
    onKey,
  };
}

export function newIconStep(bench: Bench): Step {
  const find = (): void => {
    const name = box.value.trim();
    if (name) search({ icon: bench.panel.indicatorNamed(name)?.name ?? name }, bench);
    else box.focus();
  };
  const box = nameBox(t("wizard.iconName"), "", find, "i");
  return {
    kind: "name",
    question: t("wizard.addIcon"),
    frames: [[]],
    unlit: true,
    content: [row(box, main(action("find", find)), close(bench))],
  };
}

function renameRow(name: string, rename: (to: string) => void): HTMLElement {
  const apply = (): void => (box.value.trim() ? rename(box.value.trim()) : box.focus());
  const box = nameBox(t("label.name"), name, apply, "r");
  return row(box, action("rename", apply));
}

function digitTools({ digit, segment }: SegmentTarget, bench: Bench): Child[] {
  const move = (name: string, to: number): Child =>
    to in bench.panel.wiring.digits &&
    action(name, () => bench.edit((old) => Edit.swapDigits(old, digit, to), { digit: to, segment }));
  const left = bench.panel.flip ? 1 : -1;
  const remove = action("removeDigit", () => bench.edit((old) => Edit.removeDigit(old, digit), undefined));
  return [row(move("moveLeft", digit + left), move("moveRight", digit - left), remove)];
}

function iconTools(icon: string, bench: Bench): Child[] {
  const places = (["colon", "dp"] as const).flatMap((segment) =>
    bench.panel.wiring.digits.map((_, digit) => ({ digit, segment })),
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
    if (place) bench.edit((old) => Edit.iconToSegment(old, icon, place), place);
  });
  return [
    renameRow(icon, (to) => bench.edit((old) => Edit.renameIcon(old, icon, to), { icon: to })),
    places.length > 0 && row(become),
  ];
}

export function selectionStep(selection: Selection, bench: Bench): Step {
  const { wiring } = bench.panel;
  if ("key" in selection) {
    const name = selection.key;
    const content = [
      note(keyId(wiring.keys.get(name)!)),
      row(
        action("findAgain", () => bench.show(pressStep(name, bench))),
        action("remove", () => bench.edit((old) => Edit.setKey(old, name, undefined), undefined)),
        close(bench),
      ),
      renameRow(name, (to) => bench.edit((old) => Edit.renameKey(old, name, to), { key: to })),
    ];
    return { kind: "selected", question: name, frames: [[]], unlit: true, content };
  }
  const leds = Edit.ledsAt(wiring, selection);
  const remove = (): void => bench.edit((old) => Edit.setPlace(old, selection, []), undefined);
  const content = [
    note(leds.length ? `${t("wizard.litNow")} ${leds.map(ledName).join(", ")}` : t("wizard.unwired")),
    row(
      action(leds.length ? "findAgain" : "find", () => search(selection, bench)),
      leds.length > 0 && action("remove", remove),
      close(bench),
    ),
    ...(isSegment(selection) ? digitTools(selection, bench) : iconTools(selection.icon, bench)),
  ];
  return { kind: "selected", question: nameOf(selection), frames: [leds], unlit: true, content };
}
