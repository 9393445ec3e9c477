/** Imports a wiring from a file or a paste, and says what that changed, with an Undo for all of it. */
import { refuseDeviceTree } from "../../src/board/device-tree";
import { decodeFile, LARGEST_JSON_BYTES } from "../../src/board/json";
import { chipOfVfdConf } from "../../src/board/vfd-conf";
import { parseWiring } from "../../src/board/wiring";
import { messageOf } from "../../src/input";
import { button, byId, fill, html, t } from "../dom";
import type { Form } from "../form";
import { problemOf } from "../validators";

/** The wiring behind "Custom wiring", which is kept while a preset is chosen. */
export interface CustomWiring {
  text?: string;
}

/** Puts another wiring in the form, as an import does. */
export type ReplaceWiring = (text: string, chip?: string) => void;

/** All that an import can change. */
interface Snapshot {
  readonly chip: string;
  readonly panel: string;
  readonly custom: string | undefined;
}

/** The chip that a vfd.conf is for. Undefined for other text, and for a file with a mistake in that line. */
export const chipOfFile = (text: string): string | undefined =>
  problemOf(() => chipOfVfdConf(text)) ? undefined : chipOfVfdConf(text);

async function readWiringFile(file: File): Promise<string> {
  // UTF-16 takes two bytes a character.
  const mostBytes = 2 * LARGEST_JSON_BYTES;
  const bytes = new Uint8Array(await file.slice(0, mostBytes).arrayBuffer());
  try {
    if (file.size > mostBytes) throw new Error(t("panel.tooLarge"));
    const text = decodeFile(bytes);
    parseWiring(text);
    return text;
  } catch (error) {
    // A whole device tree is too large, and a compiled one is no text.
    refuseDeviceTree(new TextDecoder("latin1").decode(bytes));
    throw error;
  }
}

function describeWiring(text: string): string {
  if (problemOf(() => parseWiring(text))) return t("import.unfit");
  const { digits, indicators, keys } = parseWiring(text);
  return t("import.wiring", { digits: digits.length, icons: indicators.size, keys: keys.size });
}

export function prepareImport(form: Form, custom: CustomWiring): ReplaceWiring {
  const [importButton, notice] = [byId("led1628-import"), byId("led1628-import-notice")];
  const file = byId<HTMLInputElement>("led1628-import-file");
  const imports: { before: Snapshot; after: Snapshot }[] = [];
  const snapshot = (): Snapshot => ({
    chip: String(form.value("chip")),
    panel: String(form.value("panel")),
    custom: custom.text,
  });

  /** Called once the new wiring is in the form. */
  function finishImport(before: Snapshot, chip = chipOfFile(snapshot().panel)): void {
    const after = { ...snapshot(), chip: chip ?? before.chip };
    if (after.chip !== before.chip || after.panel !== before.panel) imports.push({ before, after });
    form.set("chip", after.chip);
    notice.scrollIntoView({ block: "nearest" });
  }

  function undo(): void {
    const { before } = imports.pop()!;
    custom.text = before.custom;
    form.set("panel", before.panel);
    form.set("chip", before.chip);
    importButton.focus();
  }

  form.watch(["panel", "chip"], () => {
    const [last, { chip, panel }] = [imports.at(-1), snapshot()];
    // The notice goes with the next edit, which its Undo would lose.
    notice.hidden = last?.after.chip !== chip || last.after.panel !== panel;
    if (!last || notice.hidden) return;
    fill(
      notice,
      last.before.chip !== chip && html("b", {}, t("import.chip", { from: last.before.chip, to: chip }), " "),
      `${describeWiring(panel)} `,
      button(t("import.undo"), undo, { class: "red-ui-button red-ui-button-small" }),
    );
  });

  // A pasted vfd.conf is an import too. Further typing in it leaves the chip to the user.
  let beforeTyping = snapshot();
  form.input("panel").addEventListener("beforeinput", () => {
    beforeTyping = snapshot();
  });
  form.input("panel").addEventListener("input", () => {
    const chip = chipOfFile(snapshot().panel);
    if (chip && chip !== chipOfFile(beforeTyping.panel)) finishImport(beforeTyping);
  });

  const replaceWiring: ReplaceWiring = (text, chip) => {
    const before = snapshot();
    form.set("panel", text);
    finishImport(before, chip);
  };

  async function importFile(chosen: File): Promise<void> {
    try {
      replaceWiring(await readWiringFile(chosen));
    } catch (error) {
      // An earlier import's notice would pass for this one's.
      notice.hidden = true;
      fill(byId("led1628-panel-problem"), `${chosen.name}: ${messageOf(error)}`).scrollIntoView({
        block: "nearest",
      });
    }
    // Otherwise the same file could not be chosen again.
    file.value = "";
  }
  importButton.addEventListener("click", () => file.click());
  file.addEventListener("change", () => file.files?.[0] && void importFile(file.files[0]));
  return replaceWiring;
}
