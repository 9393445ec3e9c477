import { KEY_EVENTS, KEY_SCHEMA } from "../../src/keys/options";
import { foldName } from "../../src/input";
import { panelOfDevice } from "../../editor/device-panel";
import { byId, fill, html } from "../../editor/dom";
import { flowNode } from "../../editor/flow-node";
import { type Form, isEnvReference, problemOf } from "../../editor/form";
import { keyNamesOf } from "../../editor/pickers";
import { translate } from "../../editor/translate";

const eventName = (event: string): string => translate(event, "event");

/** Messages carry the English name, so the dialog shows that too. */
const eventLabel = (event: string): string => [...new Set([eventName(event), event])].join(" ");

/** A box for each name offered, and for each saved name that is not: none is dropped unseen. */
function showChoices(
  form: Form,
  property: "keys" | "events",
  offered: readonly string[],
  check: (name: string) => unknown,
  labelOf = (name: string): string => name,
): void {
  const chosen = form.list(property, KEY_SCHEMA[property].fallback);
  const among = (names: readonly string[], name: string): boolean =>
    names.some((other) => foldName(other) === foldName(name));
  const names = [...offered, ...chosen.filter((name) => !among(offered, name))];
  const boxes = names.map((name) =>
    html("input", { type: "checkbox", value: name, checked: among(chosen, name) }),
  );
  const labels = boxes.map((box) => {
    box.addEventListener("change", () =>
      form.setList(
        property,
        boxes.filter(({ checked }) => checked).map(({ value }) => value),
      ),
    );
    const problem = problemOf(() => check(box.value));
    return html("label", { title: problem, class: problem && "led1628-error" }, box, labelOf(box.value));
  });
  fill(byId(`led1628-${property}`), ...labels);
}

function prepare(form: Form): void {
  showChoices(form, "events", KEY_EVENTS, (name) => KEY_SCHEMA.events.parse([name], "events"), eventLabel);
  form.watch(["device"], () => {
    const panel = panelOfDevice(form.value("device"));
    showChoices(form, "keys", panel ? keyNamesOf(panel) : [], (name) => panel?.findKey(name));
  });
}

RED.nodes.registerType("led1628-key-read", {
  ...flowNode("key-read", {
    schema: KEY_SCHEMA,
    describe: ({ keys, events }, t) =>
      `${keys.join(", ") || t("anyKey")}: ${events.map(eventName).join(", ")}`,
    needs: {
      keys: (names, panel) =>
        names.filter((name) => !isEnvReference(name)).map((name) => panel.findKey(name)),
    },
    prepare,
  }),
});
