/** A page for each of the survey's questions. */
import { range } from "../../src/input";
import { isSegment, type Target } from "../../src/board/target";
import type { Finding } from "../../src/wizard/findings";
import type { Answer, Question } from "../../src/wizard/questions";
import { BoardPicker } from "../board-picker";
import { presetTitle } from "../dialog/preset-title";
import { segmentName } from "../display-drawing";
import { button, type Child, html, t } from "../dom";
import { actionButton, answerButton, primary, nameBox, note, buttonRow, small } from "./controls";
import type { Step } from "./step-view";

const MOST_DIGITS = 13;

export interface PageContext {
  readonly digitCount: number;
  readonly flip: boolean;
  readonly findings: readonly Finding[];
  /** Whether all digits are drawn with fourteen segments. The switch is no answer, so it costs other boards nothing. */
  readonly fourteen: boolean;
  readonly toggleFourteen: () => void;
  readonly reply: (answer: Answer) => void;
}

type Page = Omit<Step, "kind" | "frames">;

export const targetName = (target: Target, digitCount: number, flip: boolean): string =>
  isSegment(target) ? segmentName(target, digitCount, flip) : target.icon;

/** Buttons for a drawing that does not look like the user's panel. */
const drawingButtons = ({ digitCount, fourteen, toggleFourteen, reply }: PageContext): Child[] => [
  digitCount < MOST_DIGITS && small(actionButton("moreDigits", () => reply({ digits: digitCount + 1 }), "+")),
  digitCount > 0 && small(actionButton(fourteen ? "seven" : "fourteen", toggleFourteen, "*")),
];

export function countPage(reply: PageContext["reply"], allDark: () => void): Page {
  const counts = range(MOST_DIGITS + 1).map((digits) =>
    button(String(digits), () => reply({ digits }), {
      "data-answer": digits,
      "aria-keyshortcuts": digits < 10 && String(digits),
    }),
  );
  return {
    question: t("wizard.ask.count"),
    content: [buttonRow(answerButton("nothing", allDark, "n")), buttonRow(...counts)],
  };
}

function onePage(again: string | undefined, context: PageContext): Page {
  const { digitCount, findings, fourteen, reply } = context;
  const picker = new BoardPicker(digitCount, findings, reply, {
    upsideDown: context.flip,
    fourteen: () => fourteen,
  });
  const nameIcon = (): void => (name.value.trim() ? reply({ icon: name.value.trim() }) : name.focus());
  const name = nameBox(t("wizard.iconName"), "", nameIcon, "i");
  return {
    question: t(again ? `wizard.again.${again}` : "wizard.ask.one"),
    content: [
      buttonRow(primary(answerButton("nothing", () => reply(null), "n")), ...drawingButtons(context)),
      picker.element,
      fourteen && note(t("wizard.eitherHalf")),
      buttonRow(name, answerButton("icon", nameIcon)),
      html(
        "p",
        { class: "led1628-note led1628-typing" },
        t(fourteen ? "wizard.typingFourteen" : "wizard.typing"),
      ),
    ],
    onTyped: (key) => picker.type(key),
  };
}

/** Asks whether the part with this name lights, or with no name, whether anything does. */
export function anyPage(name: string | undefined, reply: PageContext["reply"]): Page {
  const no = answerButton("no", () => reply(false), "n");
  return {
    question: name ? `${t("wizard.ask.target")} ${name}` : t("wizard.ask.any"),
    content: [buttonRow(primary(answerButton("yes", () => reply(true), "y")), no)],
    afterAllFrames: no,
  };
}

function comparePage(question: Extract<Question, { guess: unknown }>, context: PageContext): Page {
  const { reply } = context;
  const preset = question.kind === "preset" ? question.preset : undefined;
  const picker = new BoardPicker(
    preset?.wiring.digits.length ?? context.digitCount,
    question.guess,
    (target) => reply(!preset && target),
    {
      upsideDown: context.flip,
      dead: question.kind === "preset" ? [] : question.dead,
      fourteen: () => context.fourteen && !preset,
    },
  );
  const yes = primary(answerButton(question.kind === "test" ? "accept" : "yes", () => reply(true), "y"));
  return {
    question: preset
      ? `${t("wizard.ask.preset")} ${presetTitle(preset.id)}`
      : t(`wizard.ask.${question.kind}`),
    content: [
      picker.element,
      !preset && note(t("wizard.clickWrong")),
      buttonRow(
        yes,
        answerButton(preset ? "no" : "other", () => reply(false), "n"),
      ),
      !preset && buttonRow(...drawingButtons(context)),
    ],
    afterAllFrames: yes,
    onFrame: (leds) => picker.show(leds),
    onTyped: (key) => picker.type(key),
  };
}

export function pageFor(question: Exclude<Question, { kind: "count" }>, context: PageContext): Page {
  if (question.kind === "one") return onePage(question.again, context);
  if (question.kind !== "any") return comparePage(question, context);
  const { digitCount, flip, reply } = context;
  return anyPage(question.target && targetName(question.target, digitCount, flip), reply);
}
