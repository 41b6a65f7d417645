// What the scripts share, for the type checker. A script declares its own additions here.

/** The state of the tab: see callbacks/core/workspace.py. */
interface Workspace {
  study: Record<string, any>;
  view: Record<string, any>;
  states: Record<string, any>;
  problems: Record<string, string>;
  presenting?: Record<string, any>;
  opened: number;
  sliding: boolean;
  applied: number;
}

type ComponentId = string | Record<string, string>;

/** The first rows of an imported file: see fertility/imports/dialogue.py. */
interface SheetTop {
  letters: string[];
  rows: [number, string[]][];
  roles: string[];
  headings_row: number | null;
}

/** A tag, its attributes and its content, where a number stands for a component: see layouts/core/markup.py. */
type Gathered = [string, Record<string, unknown>, ...(Gathered | string | number)[]];

interface Lab {
  /** Queues a command for the server. */
  command(name: string, argument?: unknown): void;
  /** The same, once the edits still on their way have been stored. */
  open(name: string, argument?: unknown): Promise<void>;
  /** The workspace, once the server has applied everything done so far. */
  settled(): Promise<Workspace>;
  /** Takes up whatever the user has edited, and whatever the server has answered. */
  look(): void;
  /** Posts JSON to a route. It rejects with the server's reason. */
  post(path: string, body: unknown, signal?: AbortSignal): Promise<Response>;
  /** Names this tab to the server, in the header X-Tab. Every POST by `fetch` has it. */
  tab: string;
  /** Until the promise settles, says so whenever this tab is waiting its turn. */
  tellIfQueued(answered: Promise<unknown>): void;
  /** Draws the page as if a slider had this value, and edits nothing. */
  drawTrial(field: string, value: number): Promise<void>;
  /** Takes a trial down, unless an edit has done so. */
  drawAsItIs(): Promise<void>;
  propsOf(id: ComponentId): Record<string, any> | undefined;
  setProps(id: ComponentId, props: Record<string, unknown>): void;
  element<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    properties: Partial<HTMLElementTagNameMap[Tag]>,
    ...children: (Node | string)[]
  ): HTMLElementTagNameMap[Tag];
  /** The studies kept in this browser, the latest first. */
  storedStudies(): { name: string; entry: Partial<Workspace> }[];
  listOwnPlaces(): void;
  showEvidenceBox(): Promise<void>;
  table(grid: { header: string[]; rows: string[][] }, caption: string): HTMLTableElement;
  /** `change` gets an option, its new value and the name of the control that is to keep the focus. */
  pointingPanel(
    top: SheetTop,
    options: Record<string, string>,
    change: (option: string, value: string, control: string) => void,
  ): HTMLDetailsElement;
}

interface Window {
  /** Scripts load in the order of their names, so use another's functions only once the page is running. */
  fertilityLab: Lab;
  /** Where Dash finds our own components. */
  fertility_components: Record<string, (props: any) => unknown>;
  React: {
    createElement(tag: string, attributes: object, ...content: unknown[]): unknown;
    useEffect(effect: () => () => void, dependencies: unknown[]): void;
  };
  dash_component_api: { useDashContext(): { useStore(): { subscribe(listener: () => void): () => void } } };
}

interface DocumentEventMap {
  /** The server has answered. `pending` says that further actions still wait. */
  workspace: CustomEvent<{ workspace: Workspace; pending: boolean }>;
}

declare const Plotly: any;
