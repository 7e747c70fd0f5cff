/**
 * The part of litegraph's core that the canvas uses. The package's own types are for its full build.
 * The site holds only the methods that are declared here, and what they call.
 */
declare module 'litegraph.js/build/litegraph.core.js' {
  type Point = ArrayLike<number>;

  export class LGraphNode {
    id: number;
    pos: Point;
    size: Point;
    inputs: { pos: Point; link: number | null }[];
    outputs: { pos: Point }[];
  }

  export class LLink {
    constructor(
      id: number,
      type: string,
      origin: number,
      originSlot: number,
      target: number,
      targetSlot: number,
    );
    color: string;
  }

  export class LGraph {
    links: Record<number, LLink>;
    add(node: LGraphNode, skipOrdering: boolean): void;
    clear(): void;
    getNodeOnPos(x: number, y: number, nodes: undefined, margin: number): LGraphNode | null;
  }

  export class LGraphCanvas {
    constructor(
      canvas: HTMLCanvasElement,
      graph: LGraph,
      options: { skip_events: true; skip_render: true },
    );
    ds: { scale: number; offset: Point };
    show_info: boolean;
    background_image: string | null;
    clear_background_color: string;
    render_canvas_border: boolean;
    render_connections_border: boolean;
    highquality_render: boolean;
    connections_width: number;
    onDrawBackground: (context: CanvasRenderingContext2D, area: Point) => void;
    onDrawForeground: (context: CanvasRenderingContext2D) => void;
    drawNode: (node: LGraphNode, context: CanvasRenderingContext2D) => void;
    renderLink(
      context: CanvasRenderingContext2D,
      from: Point,
      to: Point,
      link: null,
      skipBorder: boolean,
      flow: null,
      color: string,
    ): void;
    draw(front: boolean, back: boolean): void;
  }

  export const LiteGraph: {
    MAX_NUMBER_OF_NODES: number;
    NODE_TITLE_HEIGHT: number;
    LLink: typeof LLink;
  };
}
