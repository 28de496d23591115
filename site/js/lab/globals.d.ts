// What the plain scripts of js/boot and js/page put on the window, as far as the modules use it.

/** A Bokeh view or model. BokehJS arrives as a script, without its types. */
type BokehObject = any;

interface Point {
  x: number;
  y: number;
}

/** A rectangle in pixels, by its centre. */
interface Spot extends Point {
  width: number;
  height: number;
}

interface Reply {
  /** Whether it answers nothing but the page's greeting. */
  untouched: boolean;
  query: string;
  view: string;
  embed: boolean;
  theme: string;
}

interface WindowEventMap {
  "lab:reply": CustomEvent<Reply>;
}

declare const Bokeh: { require(module: string): BokehObject };

declare function morphdom(shown: Element, next: Element, options?: { childrenOnly: boolean }): void;

declare const Lab: {
  send(name: string, value?: unknown, options?: { control?: Element | null; merges?: boolean }): void;
  unanswered(control: Element): boolean;
  effects: Record<string, (value: any) => void>;
  plot(name: string): BokehObject | null;
  layer(view: BokehObject, name: string): BokehObject;
  tags(view: BokehObject): Record<string, any>;
  placeLabels(view: BokehObject): void;
  asset(name: string): Promise<Uint8Array<ArrayBuffer>>;
  consult(name: string, value: unknown, bytes: Uint8Array): Promise<any>;
  /** These two exist once js/video is loaded. */
  openClip?(number: number, file: Blob): Promise<object>;
  keepClips?(held: { keep: number[]; newest: number }): void;
  frame(view: BokehObject): void;
  drawStatus(): void;
  setTheme(choice: string): void;
  editor: { source(): string; text(key: string): string; open(source: string): void };
};
