// What a Home Assistant would know from discovery payloads. The rules are those seen in Core 2025.6.3.
const CONFIG_TOPIC = /^\w+\/device\/[\w-]+\/config$/;

/**
 * Until it restarts, Home Assistant remembers each device trigger by its component id, and by its type and subtype,
 * even after a removal. Automations name only the second pair.
 */
function modelTriggers() {
  let remembered = [];
  const automations = [];
  const nameOf = ({ type, subtype }) => `${subtype} ${type}`;
  const named = (config, name) => remembered.find((one) => one.config === config && one.name === name);
  const withId = ({ config, id }) => remembered.find((one) => one.config === config && one.id === id);
  function remember(config, name) {
    if (!named(config, name)) remembered.push({ config, name, automations: new Set() });
    return named(config, name);
  }
  const attach = ({ config, name }) => remember(config, name).automations.add(name);
  const live = ({ config, id }) =>
    remembered.find(({ component }) => component?.config === config && component.id === id);
  return {
    /** Makes an automation on a trigger, such as "ok press". It has that name too. */
    automate(config, name) {
      automations.push({ config, name });
      attach({ config, name });
    },
    /** Returns false if the trigger is refused as a duplicate. */
    discover(component) {
      const [rival, current] = [named(component.config, nameOf(component)), live(component)];
      if (current) {
        if (rival && rival !== current) return false;
        Object.assign(current, { name: nameOf(component), component });
        return true;
      }
      if (rival?.component) return false;
      // A reused id inherits the old automations.
      const trigger = withId(component) ?? remember(component.config, nameOf(component));
      Object.assign(trigger, { id: component.id, component });
      return true;
    },
    remove(component) {
      delete live(component)?.component;
    },
    /** The automations that a message runs. */
    runBy: (topic, payload) =>
      remembered
        .filter(({ component }) => component?.topic === topic && component.payload === payload)
        .flatMap((one) => [...one.automations]),
    restart() {
      remembered = [];
      automations.forEach(attach);
    },
  };
}

/**
 * A component goes only when it is named with its platform alone, or its config is emptied, and only if it was
 * discovered since the start. A payload's additions come before its removals.
 */
function modelHomeAssistant() {
  /** By unique id. They outlive a restart. */
  const entities = new Map();
  /** By config topic and component id. */
  const discovered = new Map();
  const triggers = modelTriggers();
  const isTrigger = ({ platform }) => platform === "device_automation";
  let running = true;
  function newEntityId({ platform, name }) {
    const wanted = `${platform}.${name.toLowerCase().replace(/\W+/g, "_")}`;
    return [...entities.values()].some(({ entityId }) => entityId === wanted) ? `${wanted}_2` : wanted;
  }
  function discover(config, payload) {
    const { components = {}, ...shared } = payload ? JSON.parse(payload) : {};
    const isRemoval = (id) => Object.keys(components[id] ?? {}).join() === "platform";
    for (const [id, options] of Object.entries(components).filter(([one]) => !isRemoval(one))) {
      const component = { ...shared, ...options, id, config };
      if (isTrigger(component) && !triggers.discover(component)) continue;
      discovered.set(`${config} ${id}`, component);
      if (!options.unique_id) continue;
      const entityId = entities.get(options.unique_id)?.entityId ?? newEntityId(options);
      entities.set(options.unique_id, { ...component, entityId });
    }
    for (const [key, component] of discovered) {
      if (component.config !== config || (payload && !isRemoval(component.id))) continue;
      discovered.delete(key);
      entities.delete(component.unique_id);
      triggers.remove(component);
    }
  }
  const model = {
    entities,
    triggers: () => [...discovered.values()].filter(isTrigger),
    automate: triggers.automate,
    /** The automations that have run, in order. */
    ran: [],
    hear(topic, payload) {
      if (!running) return;
      if (CONFIG_TOPIC.test(topic)) discover(topic, payload);
      model.ran.push(...triggers.runBy(topic, payload));
    },
    stop() {
      running = false;
      discovered.clear();
      triggers.restart();
    },
    /** `retained` has the broker's payloads by topic. */
    start(retained) {
      running = true;
      for (const [topic, payload] of retained) model.hear(topic, payload);
    },
  };
  return model;
}

module.exports = { modelHomeAssistant };
