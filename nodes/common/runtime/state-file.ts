/** Which state file a Node-RED has, and whose entries in it. */
import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import type { NodeAPI } from "node-red";
import { StateFile } from "../../../src/state/state-file";

interface Settings {
  userDir?: string;
  flowFile?: string;
  readOnly?: boolean;
  editorTheme?: { projects?: { enabled?: boolean } };
  get(name: "projects"): { activeProject?: string } | undefined;
}

/** The project or flow file that Node-RED runs. A file is named from the user folder, so that the folder can move. */
export function flowNameOf(RED: NodeAPI): string {
  const settings = RED.settings as unknown as Settings;
  const { userDir = "", flowFile = "flows.json", editorTheme, readOnly } = settings;
  // Under `readOnly`, Node-RED opens no project.
  const project = editorTheme?.projects?.enabled && !readOnly && settings.get("projects")?.activeProject;
  if (project) return `projects/${project}`;
  // Node-RED looks in the working folder first.
  const folder = flowFile.startsWith("./") || existsSync(flowFile) ? "" : userDir;
  return relative(userDir, resolve(folder, flowFile));
}

/** Undefined in a Node-RED that has no user folder. */
export function openStateFile(RED: NodeAPI, flowName: string): StateFile | undefined {
  const { userDir: folder, readOnly } = RED.settings as unknown as Settings;
  const warn = (text: string): void => RED.log.warn(`[led1628] ${text}`);
  return folder ? new StateFile({ folder, flowName, readOnly, warn }) : undefined;
}
