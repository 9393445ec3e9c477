/* global RED */
// Deferred, because the editor picks its own first tab as the flows load.
RED.events.on("flows:loaded", () => setTimeout(() => RED.sidebar.show("led1628"), 300));
