import path from "node:path";
import type { NodeAPI } from "node-red";

interface Settings {
  userDir?: string;
  flowFile?: string;
  editorTheme?: { projects?: { enabled?: boolean } };
  get(name: "projects"): { activeProject?: string } | undefined;
}

/** The project or flow file that Node-RED runs. A file is named from the user folder, so that the folder can move. */
export function flowNameOf(RED: NodeAPI): string {
  const settings = RED.settings as unknown as Settings;
  const { userDir = "", flowFile = "flows.json", editorTheme } = settings;
  const project = editorTheme?.projects?.enabled && settings.get("projects")?.activeProject;
  return project ? `projects/${project}` : path.relative(userDir, path.resolve(userDir, flowFile));
}
