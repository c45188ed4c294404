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
  /** A chart takes any shape, a map keeps its own, and a sheet of maps or a pair of charts wants the whole width. */
  shape: "chart" | "map" | "sheet" | "pair";
  draw(frame: FigureFrame): string;
}
