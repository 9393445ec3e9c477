import { KEY_EVENTS, KEY_SCHEMA } from "../../src/schemas/key-read";
import { foldName } from "../../src/input";
import { panelOfDevice } from "../../editor/device-panel";
import { byId, fill, html, t } from "../../editor/dom";
import { flowNode } from "../../editor/flow-node";
import type { Form } from "../../editor/form";
import { isEnvReference, problemOf } from "../../editor/validators";
import { keyNamesOf } from "../../editor/pickers";

const eventName = (event: string): string =>
  KEY_EVENTS.some((known) => known === event) ? t(`event.${event}`) : event;

/** Messages carry the English name, so the dialog shows that too. */
const eventLabel = (event: string): string => [...new Set([eventName(event), event])].join(" ");

/** Shows a checkbox for each name offered, and for each saved name that is not, so that none is lost unseen. */
function showCheckboxes(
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
      form.assign(
        property,
        boxes.filter(({ checked }) => checked).map(({ value }) => value),
      ),
    );
    const problem = problemOf(() => check(box.value));
    return html("label", { title: problem, class: problem && "led1628-error" }, box, labelOf(box.value));
  });
  fill(byId(`led1628-${property}`), ...labels);
}

/** Shows a text box in place of the checkboxes while the panel is unknown, as with a device given as `${VARIABLE}`. */
function showTypedKeys(form: Form): void {
  const value = form.list("keys", []).join(", ");
  const input = html("input", { type: "text", value, placeholder: t("form.typeNames") });
  input.addEventListener("input", () =>
    form.assign(
      "keys",
      input.value
        .split(/[,，]/)
        .map((name) => name.trim())
        .filter(Boolean),
    ),
  );
  fill(byId("led1628-keys"), input);
}

function prepare(form: Form): void {
  showCheckboxes(
    form,
    "events",
    KEY_EVENTS,
    (name) => KEY_SCHEMA.events.parse([name], form.t("label.events")),
    eventLabel,
  );
  form.watch(["device"], () => {
    const panel = panelOfDevice(form.value("device"));
    if (panel) showCheckboxes(form, "keys", keyNamesOf(panel), (name) => panel.findKey(name));
    else showTypedKeys(form);
  });
}

RED.nodes.registerType(
  "led1628-key-read",
  flowNode("key-read", {
    schema: KEY_SCHEMA,
    describe: ({ keys, events }, translate) =>
      `${keys.join(", ") || translate("anyKey")}: ${events.map(eventName).join(", ")}`,
    rules: [
      {
        names: ["keys"],
        check: ({ keys }, panel) =>
          keys.filter((name) => !isEnvReference(name)).map((name) => panel?.findKey(name)),
      },
      {
        names: ["events"],
        check({ events }) {
          if (!events.length) throw new Error(t("form.noEvent"));
        },
      },
    ],
    prepare,
  }),
);
