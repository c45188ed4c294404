export interface FigureFrame {
  /** In pixels. */
  width?: number;
  height?: number;
  /** For a picture that has no caption. */
  title?: string;
}

/** A picture that can be drawn at any size. */
export interface ReportFigure {
  title: string;
  /** How to read it. */
  reading: string;
  /**
   * A chart takes any shape, and a square or a map keeps its own. A sheet of maps, a stack of sections or a pair of
   * charts wants the whole width.
   */
  shape: "chart" | "square" | "map" | "sheet" | "stack" | "pair";
  draw(frame: FigureFrame): string;
}
