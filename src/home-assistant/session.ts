import { Alert } from "./alert";
import type { Components } from "./discovery";
import type { PageValues } from "./pages";
import { SharedWill } from "./shared-will";
import type { Topics } from "./topics";

/** What a panel knows of the broker and of Home Assistant. It outlives deploys: each new bridge carries it on. */
export class Session {
  /** The components of the last discovery payload. */
  announced: Components = {};
  /** While this is false, the broker may have a payload from before Node-RED's start that has not been read. */
  heardConfig = false;
  /** The broker has sent an announcement back, which shows that it got there. */
  confirmed = false;
  /** False also when it is not known: Home Assistant does not retain its status. */
  homeAssistantOnline = false;
  readonly pageValues: PageValues = new Map();
  readonly alert = new Alert();
  readonly will: SharedWill;

  constructor(readonly topics: Topics) {
    this.will = new SharedWill(topics);
  }
}
